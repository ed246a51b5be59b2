namespace QtPatch.Simulator;

/// <summary>
/// A seeded course of mishaps: one every few minutes, always some dropped notifications, a new address for the phone
/// every quarter of an hour, and one absence of two hours (or of a quarter of a trial shorter than eight).
/// </summary>
internal sealed class LinkFaults
{
    private const double UsualDropChance = 0.01;
    private const int UsualRate = 50;
    private static readonly int[] Mtus = [23, 23, 27, 64, 104, 185, 247, 256];
    private static readonly TimeSpan AddressLife = TimeSpan.FromMinutes(15);

    private readonly VirtualRadio _radio;
    private readonly VirtualPhone _phone;
    private readonly VirtualPhone _stranger;
    private readonly Random _random;
    private readonly TimeSpan _absenceStart;
    private readonly TimeSpan _absenceEnd;
    private readonly Queue<Mishap> _mishaps = new();
    private TimeSpan _mishapEnd;
    private TimeSpan _nextMishap;
    private TimeSpan _nextAddress = AddressLife;
    private Mishap _mishap;

    public LinkFaults(VirtualRadio radio, VirtualPhone phone, TimeSpan duration, int seed)
    {
        _radio = radio;
        _phone = phone;
        _stranger = new VirtualPhone(radio);
        _random = new Random(seed);
        _absenceStart = duration * (0.2 + (0.3 * _random.NextDouble()));
        _absenceEnd = _absenceStart + TimeSpan.FromHours(Math.Min(2, duration.TotalHours / 4));
    }

    private enum Mishap
    {
        None,
        HeavyLoss,
        Jam,
        SlowLink,
        OutOfRange,
        NewMtu,
        StoreFull,
        AppRestart,
        HalfMadeConnection,
        ControllerReset,
        Stranger,
    }

    public int HalfMadeConnections { get; private set; }

    public int AddressChanges { get; private set; }

    public int Strangers { get; private set; }

    public bool IsStoreFull => _mishap == Mishap.StoreFull;

    /// <summary>The link is worse than its usual few drops, so no time can be promised.</summary>
    public bool IsDisturbed => !_phone.InRange || _mishap is Mishap.HeavyLoss or Mishap.Jam or Mishap.SlowLink;

    /// <summary>Call it each second. True when the app is to be closed and opened again.</summary>
    public bool Advance(TimeSpan now)
    {
        _mishap = now < _mishapEnd ? _mishap : Mishap.None;
        bool begins = now >= _nextMishap;
        if (begins)
        {
            Begin(NextMishap(), now);
        }

        if (now >= _nextAddress)
        {
            _phone.ChangeAddress();
            _nextAddress = now + AddressLife;
            AddressChanges++;
        }

        _phone.InRange = _mishap != Mishap.OutOfRange && (now < _absenceStart || now >= _absenceEnd);
        _radio.DropChance = _mishap == Mishap.HeavyLoss ? 0.3 : UsualDropChance;
        _radio.NotificationsPerSecond = _mishap switch { Mishap.Jam => 0, Mishap.SlowLink => 5, _ => UsualRate };
        return begins && _mishap == Mishap.AppRestart;
    }

    public void Clear()
    {
        _mishap = Mishap.None;
        _phone.InRange = true;
        _radio.DropChance = 0;
        _radio.NotificationsPerSecond = UsualRate;
    }

    private void Begin(Mishap mishap, TimeSpan now)
    {
        _mishap = mishap;
        _mishapEnd = now + TimeSpan.FromSeconds(_random.Next(2, mishap == Mishap.Jam ? 15 : 60));
        _nextMishap = _mishapEnd + TimeSpan.FromSeconds(_random.Next(10, 240));
        _radio.AnnouncesLate = _random.Next(2) == 0;
        switch (mishap)
        {
            case Mishap.NewMtu or Mishap.OutOfRange:
                _phone.Mtu = Mtus[_random.Next(Mtus.Length)];
                break;
            case Mishap.HalfMadeConnection when !_radio.FailsNextConnection:
                _phone.DisconnectAsync();
                _radio.FailsNextConnection = true;
                HalfMadeConnections++;
                break;
            case Mishap.ControllerReset:
                _radio.ResetController();
                break;
            case Mishap.Stranger:
                // It takes the phone's place, and stays until the patch throws it out.
                _phone.DisconnectAsync();
                Strangers += _radio.TryConnect(_stranger) ? 1 : 0;
                break;
        }
    }

    /// <summary>Drawn in shuffled rounds, so that a short trial meets every kind.</summary>
    private Mishap NextMishap()
    {
        if (_mishaps.Count == 0)
        {
            Mishap[] round = Enum.GetValues<Mishap>()[1..];
            _random.Shuffle(round);
            Array.ForEach(round, _mishaps.Enqueue);
        }

        return _mishaps.Dequeue();
    }
}

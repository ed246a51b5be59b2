using QtPatch.Hal;

namespace QtPatch.Simulator;

/// <summary>
/// nanoFramework's BLE stack with its weaknesses. Anyone who connects gets the notifications, an oversized one is cut
/// short, success means only queued, and the buffers run out. A connection may be announced late, or fail unannounced
/// and leave advertising off. A bond outlives neither a restart nor the phone's address. It even passes on an unpaired
/// phone's writes, which the real stack refuses, so that the firmware's own check is what gets tested.
/// </summary>
public sealed class VirtualRadio : IRadio, IAdvertisingCheck
{
    private const int AttHeaderBytes = 3;
    private const int FirstMtu = 23;
    private const int MaxMtu = 256;

    private static readonly TimeSpan LateAnnouncement = TimeSpan.FromSeconds(1);

    private readonly Queue<(RadioEvent Event, byte[] Command)> _events = new();
    private readonly Queue<(RadioChannel Channel, byte[] Value)> _buffers = new();
    private readonly HashSet<object> _bondedAddresses = [];
    private readonly Random _random;
    private readonly ITimer _air;
    private readonly ITimer _announcement;
    private RadioProfile? _profile;
    private byte[] _command = [];
    private bool _allowsPairing;
    private bool _isAnnounced;
    private int _mtu = FirstMtu;

    public VirtualRadio(TimeProvider time, int seed = 1)
    {
        Time = time;
        _random = new Random(seed);
        _air = time.CreateTimer(_ => Transmit(), null, Timeout.InfiniteTimeSpan, Timeout.InfiniteTimeSpan);
        _announcement = time.CreateTimer(_ => Announce(), null, Timeout.InfiniteTimeSpan, Timeout.InfiniteTimeSpan);
    }

    internal event Action? Started;

    /// <summary>What the air carries. At 0 the link is jammed, and the buffers fill.</summary>
    public int NotificationsPerSecond { get; set; } = 50;

    public int BufferCount { get; set; } = 12;

    /// <summary>The chance that a notification which the stack accepted never reaches the app.</summary>
    public double DropChance { get; set; }

    /// <summary>The firmware hears of a connection a second late: after its pairing and its first writes.</summary>
    public bool AnnouncesLate { get; set; }

    /// <summary>The next connection drops before it is announced, as one may at the edge of range.</summary>
    public bool FailsNextConnection { get; set; }

    public bool IsAdvertising { get; private set; }

    /// <summary>How often the radio has been started since the board first came up.</summary>
    public int Restarts { get; internal set; }

    /// <summary>What the label says.</summary>
    public int Passkey { get; private set; }

    public bool IsOn => _profile is not null;

    /// <summary>Notifications that the stack has accepted.</summary>
    public long Queued { get; private set; }

    /// <summary>Notifications that were refused for want of a buffer.</summary>
    public long Refused { get; private set; }

    public long Dropped { get; private set; }

    /// <summary>What an authenticated phone would read.</summary>
    public int? BatteryPercent { get; private set; }

    int IRadio.PayloadBytes => _mtu - AttHeaderBytes;

    /// <summary>The air moves only between turns of the loop. On a board whose turns are long, it moves more.</summary>
    internal int NotificationsAtOnce { get; set; } = 1;

    internal long Writes { get; private set; }

    internal int AdvertisingChecks { get; private set; }

    internal TimeProvider Time { get; }

    internal VirtualPhone? Phone { get; private set; }

    internal bool HasKeyedLink => _profile is { KeyedCommandsUuid.Length: > 0 };

    /// <summary>The Bluetooth controller resets itself. It loses its connection and bonds, and stays silent.</summary>
    public void ResetController()
    {
        Disconnect();
        _bondedAddresses.Clear();
        IsAdvertising = false;
    }

    void IRadio.Start(RadioProfile profile)
    {
        (_profile, Passkey) = (profile, profile.Passkey);
        (_allowsPairing, IsAdvertising) = (true, true);
        Restarts++;
        Started?.Invoke();
    }

    void IRadio.Stop() => Reset();

    bool IAdvertisingCheck.CheckAdvertising()
    {
        AdvertisingChecks++;
        return IsAdvertising;
    }

    RadioEvent IRadio.Poll()
    {
        if (!_events.TryDequeue(out (RadioEvent Event, byte[] Command) next))
        {
            return RadioEvent.None;
        }

        _command = next.Command;
        return next.Event;
    }

    int IRadio.ReadCommand(byte[] buffer)
    {
        Array.Copy(_command, buffer, Math.Min(_command.Length, buffer.Length));
        return _command.Length;
    }

    bool IRadio.Notify(RadioChannel channel, byte[] data, int length)
    {
        if (_buffers.Count >= BufferCount)
        {
            Refused++;
            return false;
        }

        Queued++;
        if (Phone is not null)
        {
            _buffers.Enqueue((channel, data[..Math.Min(length, _mtu - AttHeaderBytes)]));
            if (_buffers.Count == 1)
            {
                ScheduleTransmission();
            }
        }

        return true;
    }

    void IRadio.SetBatteryPercent(int percent) => BatteryPercent = percent;

    void IRadio.AllowPairing(bool allowed) => _allowsPairing = allowed;

    void IRadio.ForgetPhones() => _bondedAddresses.Clear();

    /// <summary>For sleep or a restart.</summary>
    internal void Reset()
    {
        _profile = null;
        ResetController();
        _events.Clear();
    }

    internal bool TryConnect(VirtualPhone phone)
    {
        if (!IsAdvertising)
        {
            return false;
        }

        (Phone, _mtu) = (phone, FirstMtu);
        (IsAdvertising, _isAnnounced) = (false, false);
        if (FailsNextConnection)
        {
            FailDuringSetUp(phone);
            return false;
        }

        if (AnnouncesLate)
        {
            _announcement.Change(LateAnnouncement, Timeout.InfiniteTimeSpan);
        }
        else
        {
            Announce();
        }

        return true;
    }

    internal bool TryUseBond(VirtualPhone phone)
    {
        bool isBonded = _bondedAddresses.Contains(phone.Address);
        if (isBonded)
        {
            _events.Enqueue((RadioEvent.Authenticated, []));
        }

        return isBonded;
    }

    /// <param name="typedPasskey">Null if nobody typed one in time.</param>
    internal bool TryPair(VirtualPhone phone, int? typedPasskey)
    {
        bool succeeded = _allowsPairing && typedPasskey == Passkey;
        if (succeeded)
        {
            _bondedAddresses.Add(phone.Address);
        }

        _events.Enqueue((succeeded ? RadioEvent.Authenticated : RadioEvent.PairingFailed, []));
        return succeeded;
    }

    /// <summary>Within a connection the MTU can only grow.</summary>
    internal void RaiseMtu(int mtu) => _mtu = Math.Clamp(mtu, _mtu, MaxMtu);

    internal void Write(byte[] command, bool isKeyed = false)
    {
        Writes++;
        _events.Enqueue((isKeyed ? RadioEvent.KeyedCommand : RadioEvent.Command, [.. command]));
    }

    internal void Disconnect()
    {
        if (Phone is not { } phone)
        {
            return;
        }

        Phone = null;
        _buffers.Clear();
        _announcement.Change(Timeout.InfiniteTimeSpan, Timeout.InfiniteTimeSpan);
        if (_isAnnounced)
        {
            _events.Enqueue((RadioEvent.Disconnected, []));
            IsAdvertising = true;
        }

        phone.OnDisconnected();
    }

    private void Announce()
    {
        _isAnnounced = true;
        _events.Enqueue((RadioEvent.Connected, []));
    }

    /// <summary>A bonded phone gets as far as authenticating, so the firmware is left believing in it.</summary>
    private void FailDuringSetUp(VirtualPhone phone)
    {
        FailsNextConnection = false;
        TryUseBond(phone);
        Disconnect();
    }

    private void ScheduleTransmission() => _air.Change(
        TimeSpan.FromSeconds(NotificationsPerSecond > 0 ? (double)NotificationsAtOnce / NotificationsPerSecond : 0.1),
        Timeout.InfiniteTimeSpan);

    private void Transmit()
    {
        for (int sent = 0; sent < NotificationsAtOnce; sent++)
        {
            TransmitOne();
        }
    }

    private void TransmitOne()
    {
        bool isClear = NotificationsPerSecond > 0 && Phone is { InRange: true };
        (RadioChannel Channel, byte[] Value)? sent = isClear && _buffers.Count > 0 ? _buffers.Dequeue() : null;
        if (_buffers.Count > 0)
        {
            ScheduleTransmission();
        }

        if (sent is not var (channel, value))
        {
            return;
        }

        if (_random.NextDouble() < DropChance)
        {
            Dropped++;
        }
        else
        {
            Phone!.OnNotification(channel, value);
        }
    }
}

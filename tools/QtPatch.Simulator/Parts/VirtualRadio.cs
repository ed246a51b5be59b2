using QtPatch.Hal;

namespace QtPatch.Simulator;

/// <summary>
/// nanoFramework's BLE stack with its weaknesses: anyone who connects gets the notifications, an oversized one is cut
/// short, success means only queued, and the buffers run out. It even passes on an unpaired phone's writes, which the
/// real stack refuses, so that the firmware's own check is what gets tested.
/// </summary>
public sealed class VirtualRadio : IRadio
{
    private const int AttHeaderBytes = 3;
    private const int FirstMtu = 23;
    private const int MaxMtu = 256;

    private readonly Queue<(RadioEvent Event, byte[] Command)> _events = new();
    private readonly Queue<(RadioChannel Channel, byte[] Value)> _buffers = new();
    private readonly HashSet<VirtualPhone> _bonds = [];
    private readonly Random _random;
    private readonly ITimer _air;
    private RadioProfile? _profile;
    private byte[] _command = [];
    private bool _allowsPairing;
    private int _mtu = FirstMtu;

    public VirtualRadio(TimeProvider time, int seed = 1)
    {
        Time = time;
        _random = new Random(seed);
        _air = time.CreateTimer(_ => Transmit(), null, Timeout.InfiniteTimeSpan, Timeout.InfiniteTimeSpan);
    }

    /// <summary>What the air carries. At 0 the link is jammed, and the buffers fill.</summary>
    public int NotificationsPerSecond { get; set; } = 50;

    public int BufferCount { get; set; } = 12;

    /// <summary>The chance that a notification which the stack accepted never reaches the app.</summary>
    public double DropChance { get; set; }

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

    internal long Writes { get; private set; }

    internal TimeProvider Time { get; }

    internal VirtualPhone? Phone { get; private set; }

    void IRadio.Start(RadioProfile profile) => (_profile, Passkey, _allowsPairing) = (profile, profile.Passkey, true);

    void IRadio.Stop() => Reset();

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

    void IRadio.ForgetPhones() => _bonds.Clear();

    /// <summary>For sleep or a restart. Like most of nanoFramework's builds, it then loses its bonds.</summary>
    internal void Reset()
    {
        _profile = null;
        Disconnect();
        _events.Clear();
        _bonds.Clear();
    }

    internal bool TryConnect(VirtualPhone phone)
    {
        if (!IsOn || Phone is not null)
        {
            return false;
        }

        (Phone, _mtu) = (phone, FirstMtu);
        _events.Enqueue((RadioEvent.Connected, []));
        return true;
    }

    internal bool TryAuthenticate(VirtualPhone phone)
    {
        bool succeeded = _bonds.Contains(phone) || (_allowsPairing && phone.Passkey == Passkey && _bonds.Add(phone));
        _events.Enqueue((succeeded ? RadioEvent.Authenticated : RadioEvent.PairingFailed, []));
        return succeeded;
    }

    /// <summary>Within a connection the MTU can only grow.</summary>
    internal void RaiseMtu(int mtu) => _mtu = Math.Clamp(mtu, _mtu, MaxMtu);

    internal void Write(byte[] command)
    {
        Writes++;
        _events.Enqueue((RadioEvent.Command, [.. command]));
    }

    internal void Disconnect()
    {
        if (Phone is { } phone)
        {
            Phone = null;
            _buffers.Clear();
            _events.Enqueue((RadioEvent.Disconnected, []));
            phone.OnDisconnected();
        }
    }

    private void ScheduleTransmission() => _air.Change(
        TimeSpan.FromSeconds(NotificationsPerSecond > 0 ? 1.0 / NotificationsPerSecond : 0.1),
        Timeout.InfiniteTimeSpan);

    private void Transmit()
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

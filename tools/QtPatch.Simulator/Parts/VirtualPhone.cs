using QtPatch.Client;
using QtPatch.Hal;

namespace QtPatch.Simulator;

/// <summary>
/// A phone's Bluetooth, as a transport to the virtual patch. Its tasks end only while the board runs.
/// </summary>
public sealed class VirtualPhone : IPatchTransport, IKeyedTransport
{
    private static readonly TimeSpan ConnectTime = TimeSpan.FromMilliseconds(300);
    private static readonly TimeSpan WriteTime = TimeSpan.FromMilliseconds(30);
    private static readonly TimeSpan SupervisionTimeout = TimeSpan.FromSeconds(4);
    private static readonly TimeSpan PairingTimeout = TimeSpan.FromSeconds(30);

    private readonly VirtualRadio _radio;
    private readonly ITimer _supervision;
    private bool _isKeyed;

    /// <summary>A phone whose owner has read the patch's label.</summary>
    public VirtualPhone(VirtualRadio radio)
    {
        _radio = radio;
        _supervision = radio.Time.CreateTimer(_ => HangUp(), null, Timeout.InfiniteTimeSpan, Timeout.InfiniteTimeSpan);
        Passkey = radio.Passkey;
    }

    public event Action<byte[]>? Received;

    public event Action? Disconnected;

    /// <summary>Every notification, the standard services' too.</summary>
    public event Action<RadioChannel, byte[]>? Notified;

    /// <summary>What is typed when pairing. With null the phone does not pair, and subscribes all the same.</summary>
    public int? Passkey { get; set; }

    /// <summary>Somebody is there to type the passkey. If not, a pairing times out after 30 s.</summary>
    public bool IsAttended { get; set; } = true;

    public int PasskeysTyped { get; private set; }

    public bool IsConnected => _radio.Phone == this;

    /// <summary>Out of range nothing passes, and after four seconds both ends give the connection up.</summary>
    public bool InRange
    {
        get;
        set
        {
            if (field != value)
            {
                _supervision.Change(value ? Timeout.InfiniteTimeSpan : SupervisionTimeout, Timeout.InfiniteTimeSpan);
            }

            field = value;
        }
    } = true;

    /// <summary>Asked for on connecting, and at once if it is raised. A notification holds three bytes less.</summary>
    public int Mtu
    {
        get;
        set
        {
            field = value;
            if (IsConnected)
            {
                _radio.RaiseMtu(value);
            }
        }
    } = 23;

    internal object Address { get; private set; } = new();

    /// <summary>A real phone does so about every 15 minutes. The patch then no longer knows its bond.</summary>
    public void ChangeAddress() => Address = new object();

    public async Task ConnectAsync(CancellationToken cancellation)
    {
        await ReachAsync(isKeyed: false, cancellation);
        if (Passkey is not null && !_radio.TryUseBond(this))
        {
            await PairAsync(cancellation);
        }
    }

    public async Task ConnectKeyedAsync(CancellationToken cancellation)
    {
        await ReachAsync(isKeyed: true, cancellation);
        if (!_radio.HasKeyedLink)
        {
            HangUp();
            throw new PairingException("The patch's firmware has no keyed link.");
        }
    }

    public async Task WriteAsync(byte[] command)
    {
        await Task.Delay(WriteTime, _radio.Time);
        if (!IsConnected || !InRange)
        {
            throw new IOException("The write did not reach the patch.");
        }

        _radio.Write(command, _isKeyed);
    }

    public Task DisconnectAsync()
    {
        HangUp();
        return Task.CompletedTask;
    }

    internal void OnDisconnected() => Disconnected?.Invoke();

    internal void OnNotification(RadioChannel channel, byte[] value)
    {
        Notified?.Invoke(channel, value);
        if (channel == (_isKeyed ? RadioChannel.KeyedRecords : RadioChannel.Records))
        {
            Received?.Invoke(value);
        }
    }

    private async Task ReachAsync(bool isKeyed, CancellationToken cancellation)
    {
        await Task.Delay(ConnectTime, _radio.Time, cancellation);
        if (!InRange || !_radio.TryConnect(this))
        {
            throw new IOException("The patch is out of range, asleep, or connected to another phone.");
        }

        _isKeyed = isKeyed;
        _radio.RaiseMtu(Mtu);
    }

    private async Task PairAsync(CancellationToken cancellation)
    {
        int? typedPasskey = null;
        if (IsAttended)
        {
            typedPasskey = Passkey;
            PasskeysTyped++;
        }
        else
        {
            await Task.Delay(PairingTimeout, _radio.Time, cancellation);
        }

        if (!IsConnected || !_radio.TryPair(this, typedPasskey))
        {
            HangUp();
            throw new PairingException("Pairing failed: the passkey was wrong, not typed, or refused.");
        }
    }

    private void HangUp()
    {
        if (IsConnected)
        {
            _radio.Disconnect();
        }
    }
}

using QtPatch.Hal;
using QtPatch.Protocol;

namespace QtPatch.Client;

/// <summary>
/// Makes a keyed transport look like a paired one: connecting includes the handshake, commands are sealed, and only
/// authentic frames come out.
/// </summary>
internal sealed class KeyedTransportAdapter : IPatchTransport, IDisposable
{
    private static readonly TimeSpan HelloInterval = TimeSpan.FromMilliseconds(500);

    private const int MaxHellos = 20;

    /// <summary>One wrong proof may be somebody's meddling. So many are another key.</summary>
    private const int MaxWrongProofs = 3;

    /// <summary>A frame's tag is short, so a forger gets only so many guesses in a session.</summary>
    private const int MaxBadFrames = 16;

    private readonly Lock _lock = new();
    private readonly IKeyedTransport _transport;
    private readonly TimeProvider _time;
    private readonly ICrypto _crypto;

    /// <summary>Keys that the patch may have taken without our hearing of it. The next handshake shows.</summary>
    private PatchKey[] _otherKeys = [];
    private Handshake? _handshake;
    private KeyedSession? _session;
    private int _badFrames;

    public KeyedTransportAdapter(IKeyedTransport transport, PatchKey key, TimeProvider time, ICrypto? crypto = null)
    {
        _transport = transport;
        _time = time;
        _crypto = crypto ?? new PortableCrypto();
        Key = key;
        transport.Received += OnReceived;
        transport.Disconnected += OnDisconnected;
    }

    public event Action<byte[]>? Received;

    public event Action? Disconnected;

    public PatchKey Key { get; private set; }

    /// <summary>The patch has proven the key at least once.</summary>
    public bool HasWorked { get; private set; }

    public void AlsoTry(PatchKey key)
    {
        lock (_lock)
        {
            _otherKeys = [.. _otherKeys.Union([key])];
        }
    }

    /// <summary>The patch has taken this key. Any that was sent after it is still in doubt.</summary>
    public void Confirm(PatchKey key)
    {
        lock (_lock)
        {
            Key = key;
        }
    }

    public async Task ConnectAsync(CancellationToken cancellation)
    {
        await _transport.ConnectKeyedAsync(cancellation);
        var handshake = new Handshake(_crypto);
        lock (_lock)
        {
            (_handshake, _session, _badFrames) = (handshake, null, 0);
        }

        try
        {
            await GreetAsync(handshake, cancellation);
        }
        catch
        {
            await DisconnectAsync();
            throw;
        }
    }

    public async Task WriteAsync(byte[] command)
    {
        byte[] packet = Seal(command);
        if (packet.Length <= Command.MaxBytes)
        {
            await _transport.WriteAsync(packet);
            return;
        }

        const int PartBytes = Command.MaxBytes - Packet.BodyAt;
        await _transport.WriteAsync([Packet.FirstPart, .. packet[..PartBytes]]);
        await _transport.WriteAsync([Packet.LastPart, .. packet[PartBytes..]]);
    }

    public Task DisconnectAsync()
    {
        EndSession();
        return _transport.DisconnectAsync();
    }

    public void Dispose()
    {
        _transport.Received -= OnReceived;
        _transport.Disconnected -= OnDisconnected;
    }

    /// <summary>The challenge is a notification and can be lost. The same hello gets the same one again.</summary>
    private async Task GreetAsync(Handshake handshake, CancellationToken cancellation)
    {
        for (int hellos = 0; hellos < MaxHellos && !handshake.Ended.Task.IsCompleted; hellos++)
        {
            await _transport.WriteAsync(handshake.Hello);
            await Task.WhenAny(handshake.Ended.Task, Task.Delay(HelloInterval, _time, cancellation));
            cancellation.ThrowIfCancellationRequested();
        }

        if (!handshake.Ended.Task.IsCompleted)
        {
            throw new TimeoutException("The patch did not answer the handshake.");
        }

        if (await handshake.Ended.Task is { } failure)
        {
            throw failure;
        }
    }

    private byte[] Seal(byte[] command)
    {
        lock (_lock)
        {
            KeyedSession session = _session ?? throw new IOException("The patch is not connected.");
            byte[] packet = new byte[Packet.MaxSealedCommandBytes];
            return packet[..session.Commands.Seal(command, Command.TokenAt, command.Length - Command.TokenAt, packet)];
        }
    }

    private void OnReceived(byte[] packet)
    {
        if (packet is [Packet.Challenge, ..] && packet.Length == Packet.ChallengeBytes)
        {
            TakeChallenge(packet);
        }
        else if (packet is [>= Packet.Sealed, ..])
        {
            TakeFrame(packet);
        }
    }

    private void TakeFrame(byte[] packet)
    {
        if (Open(packet) is { } frame)
        {
            Received?.Invoke(frame);
        }
        else if (_session is not null && _badFrames >= MaxBadFrames)
        {
            OnDisconnected();
        }
    }

    private void TakeChallenge(byte[] challenge)
    {
        if (_handshake is not { } handshake)
        {
            return;
        }

        if (_otherKeys.Prepend(Key).Any(key => TryOpenSession(handshake, challenge, key)))
        {
            handshake.Ended.TrySetResult(null);
            return;
        }

        handshake.WrongProofs++;
        if (handshake.WrongProofs == MaxWrongProofs)
        {
            handshake.Ended.TrySetResult(new PairingException("The patch has another key."));
        }
    }

    private bool TryOpenSession(Handshake handshake, byte[] challenge, PatchKey key)
    {
        var session = new KeyedSession(_crypto);
        session.Derive(key.Bytes, handshake.Hello, challenge);
        lock (_lock)
        {
            if (handshake != _handshake || !session.IsProvenBy(challenge))
            {
                return false;
            }

            (_handshake, _session) = (null, session);
            (Key, _otherKeys, HasWorked) = (key, [], true);
            return true;
        }
    }

    /// <summary>Gives the frame as a paired phone would have got it, or null.</summary>
    private byte[]? Open(byte[] packet)
    {
        lock (_lock)
        {
            if (_session?.Frames is not { } frames)
            {
                return null;
            }

            byte[] frame = new byte[Frame.MaxBytes];
            int textBytes = frames.Open(packet, packet.Length, frame, Frame.CarryAt);
            if (textBytes == PacketCipher.NotAuthentic)
            {
                _badFrames++;
                return null;
            }

            frame[0] = PatchService.Version;
            frame[Frame.CounterAt] = (byte)(frames.NextNumber - 1);
            return frame[..(Frame.CarryAt + textBytes)];
        }
    }

    private void OnDisconnected()
    {
        EndSession();
        Disconnected?.Invoke();
    }

    private void EndSession()
    {
        Handshake? handshake;
        lock (_lock)
        {
            handshake = _handshake;
            (_handshake, _session) = (null, null);
        }

        handshake?.Ended.TrySetResult(new IOException("The link to the patch dropped during the handshake."));
    }

    private sealed class Handshake
    {
        public Handshake(ICrypto crypto)
        {
            byte[] nonce = new byte[Packet.PhoneNonceBytes];
            crypto.FillRandom(nonce);
            Hello = [Packet.Hello, .. nonce];
        }

        public byte[] Hello { get; }

        /// <summary>Gives why it failed, or null.</summary>
        public TaskCompletionSource<Exception?> Ended { get; } = new();

        public int WrongProofs { get; set; }
    }
}

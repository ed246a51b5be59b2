using QtPatch.Ecg;
using QtPatch.Hal;
using QtPatch.Protocol;

namespace QtPatch.Firmware;

/// <summary>
/// Decides who may hear and command. The stack lets anyone subscribe, so nothing passes until this very connection has
/// proven the key or paired with the passkey. The stack's events come in any order, and only the end of a connection
/// is sure to be its last.
/// </summary>
internal sealed class Gate
{
    // Anybody may write, and checking a write costs cryptography. Writes that give no command are rationed, across
    // connections, so that a stranger cannot take the processor from measuring.
    private const int IdleWritesPerSecond = 4;
    private const int MostIdleWrites = 12;

    /// <summary>The last command that was let in, whichever link it came by.</summary>
    public readonly byte[] Command = new byte[Protocol.Command.MaxBytes];

    // Fields, because they are read for every notification. Only the gate sets them.
    public Visitor Visitor;
    public bool IsOpen;

    private readonly IRadio _radio;
    private readonly KeyFile _keyFile;
    private readonly KeyedLink? _keyed;
    private readonly PairingGuard _guard = new();
    private bool _isAnnounced;
    private bool _isHoldingCommand;
    private bool _hasHadCommand;
    private int _idleWritesLeft = MostIdleWrites;

    /// <param name="crypto">Without it, there is only the passkey link.</param>
    public Gate(IRadio radio, ICrypto? crypto, KeyFile keyFile, IPacer pacer)
    {
        _radio = radio;
        _keyFile = keyFile;
        _keyed = crypto == null ? null : new KeyedLink(radio, crypto, keyFile, pacer);
    }

    public bool IsPasskeyLinkOn => _keyFile.IsPasskeyLinkOn;

    /// <summary>Open, and announced by the stack. Any other connection may have failed with no event.</summary>
    public bool IsEstablished => IsOpen && _isAnnounced;

    /// <summary>Paired, but it has never sent a command: a heart-rate app, say, which hears no alert.</summary>
    public bool IsMereListener => Visitor == Visitor.Paired && !_hasHadCommand;

    /// <summary>Counts each change of visitor, and each keyed command.</summary>
    public int SignsOfLife { get; private set; }

    /// <summary>It may be more than <see cref="Command"/> holds.</summary>
    public int CommandBytes { get; private set; }

    /// <summary>The longest frame that <see cref="Send"/> takes now.</summary>
    public int MaxFrameBytes
    {
        get
        {
            int payloadBytes = _radio.PayloadBytes;
            int bytes = payloadBytes < Frame.MaxSentBytes ? payloadBytes : Frame.MaxSentBytes;
            return Visitor == Visitor.Keyed ? bytes - Packet.FrameOverheadBytes : bytes;
        }
    }

    /// <summary>Takes one event from the radio, and says what follows from it.</summary>
    public GateEvent Poll()
    {
        if (_isHoldingCommand)
        {
            _isHoldingCommand = false;
            return GateEvent.Command;
        }

        RadioEvent radioEvent = _radio.Poll();
        return radioEvent == RadioEvent.None ? GateEvent.None : Take(radioEvent);
    }

    /// <summary>Sends a frame of records while the gate is open. False if the stack has no buffer now.</summary>
    public bool Send(byte[] frame, int length) =>
        Visitor == Visitor.Keyed ? _keyed!.Send(frame, length) : _radio.Notify(RadioChannel.Records, frame, length);

    /// <summary>The connection has ended, or the radio has been stopped.</summary>
    public void Close()
    {
        _keyed?.Reset();
        _isAnnounced = false;
        _isHoldingCommand = false;
        ChangeTo(Visitor.Nobody);
    }

    /// <summary>Once a second.</summary>
    public void Tick(long nowMs)
    {
        AllowWrites(IdleWritesPerSecond);
        if (_guard.Tick(nowMs))
        {
            ApplyPairingRule();
        }
    }

    /// <summary>Also needed whenever the radio has been started.</summary>
    public void ApplyPairingRule() => _radio.AllowPairing(_keyFile.IsPasskeyLinkOn && !_guard.IsLocked);

    public void ForgetPhones() => _radio.ForgetPhones();

    /// <summary>Shuts out whoever has the old key or a bond. The present session goes on.</summary>
    public bool ReplaceKey(byte[] key)
    {
        if (!_keyFile.Save(key, _keyFile.IsPasskeyLinkOn))
        {
            return false;
        }

        _keyed!.WithdrawOffer();
        _radio.ForgetPhones();
        return true;
    }

    public bool SetPasskeyLink(bool isOn)
    {
        if (!_keyFile.Save(_keyFile.Key!, isOn))
        {
            return false;
        }

        if (!isOn)
        {
            _radio.ForgetPhones();
        }

        ApplyPairingRule();
        return true;
    }

    private GateEvent Take(RadioEvent radioEvent)
    {
        if (Visitor == Visitor.Nobody)
        {
            ChangeTo(Visitor.Stranger);
        }

        // A phone with an old bond may use it, or fail to, beside a keyed session. Neither matters to that session.
        switch (radioEvent)
        {
            case RadioEvent.Command when Visitor == Visitor.Paired:
                CommandBytes = _radio.ReadCommand(Command);
                _hasHadCommand = true;
                return GateEvent.Command;
            case RadioEvent.KeyedCommand or RadioEvent.Command when _idleWritesLeft == 0:
                return GateEvent.Refused;
            case RadioEvent.KeyedCommand when _keyed != null:
                return TakeKeyedWrite(_keyed);
            case RadioEvent.KeyedCommand or RadioEvent.Command:
                _idleWritesLeft--;
                return GateEvent.Ignored;
            case RadioEvent.Connected:
                _isAnnounced = true;
                return GateEvent.Ignored;
            case RadioEvent.Authenticated when Visitor == Visitor.Stranger && _keyFile.IsPasskeyLinkOn:
                return ChangeTo(Visitor.Paired);
            case RadioEvent.PairingFailed:
                _guard.OnFailure();
                ApplyPairingRule();
                return Visitor == Visitor.Paired ? ChangeTo(Visitor.Stranger) : GateEvent.Ignored;
            case RadioEvent.Disconnected:
                Close();
                return GateEvent.NewVisitor;
            default:
                return GateEvent.Ignored;
        }
    }

    private GateEvent TakeKeyedWrite(KeyedLink keyed)
    {
        int sessionsBefore = keyed.Sessions;
        CommandBytes = keyed.Receive(Command);
        if (CommandBytes == KeyedLink.NoCommand)
        {
            _idleWritesLeft--;
            return GateEvent.Ignored;
        }

        // A long command comes in two writes, and the first of them has been counted.
        AllowWrites(1);
        if (keyed.Sessions != sessionsBefore)
        {
            _isHoldingCommand = true;
            return ChangeTo(Visitor.Keyed);
        }

        SignsOfLife++;
        return GateEvent.Command;
    }

    private void AllowWrites(int count) => _idleWritesLeft = Ints.Min(_idleWritesLeft + count, MostIdleWrites);

    private GateEvent ChangeTo(Visitor visitor)
    {
        _hasHadCommand = false;
        Visitor = visitor;
        IsOpen = visitor >= Visitor.Paired;
        SignsOfLife++;
        return GateEvent.NewVisitor;
    }
}

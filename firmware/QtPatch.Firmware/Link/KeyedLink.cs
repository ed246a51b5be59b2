using System;
using QtPatch.Ecg;
using QtPatch.Hal;
using QtPatch.Protocol;

namespace QtPatch.Firmware;

/// <summary>
/// The patch's end of the keyed link: answers a hello, opens commands and seals frames. A hello only offers a session,
/// which begins with the first command that is sealed for it. So no write without the key disturbs a session.
/// </summary>
internal sealed class KeyedLink
{
    public const int NoCommand = 0;

    private const int PartBytes = Command.MaxBytes - Packet.BodyAt;

    private readonly byte[] _write = new byte[Command.MaxBytes];
    private readonly byte[] _joined = new byte[2 * PartBytes];
    private readonly byte[] _hello = new byte[Packet.HelloBytes];
    private readonly byte[] _challenge = new byte[Packet.ChallengeBytes];
    private readonly byte[] _sealedFrame = new byte[Frame.MaxSentBytes + Packet.FrameOverheadBytes];
    private readonly IRadio _radio;
    private readonly ICrypto _crypto;
    private readonly KeyFile _keyFile;
    private readonly IPacer _pacer;

    // The two change places when the offer is taken up.
    private KeyedSession _session;
    private KeyedSession _offer;
    private bool _hasSession;
    private bool _hasOffer;

    public KeyedLink(IRadio radio, ICrypto crypto, KeyFile keyFile, IPacer pacer)
    {
        _radio = radio;
        _crypto = crypto;
        _keyFile = keyFile;
        _pacer = pacer;
        _session = new KeyedSession(crypto, pacer);
        _offer = new KeyedSession(crypto, pacer);
    }

    /// <summary>How many have begun.</summary>
    public int Sessions { get; private set; }

    public void Reset()
    {
        _hasSession = false;
        _hasOffer = false;
    }

    /// <summary>A session that was offered under the old key must not begin after it.</summary>
    public void WithdrawOffer() => _hasOffer = false;

    /// <summary>
    /// Takes the write that the radio has announced. If that completes an authentic command, it is put in the buffer
    /// as a paired phone would have written it, and its length is returned.
    /// </summary>
    public int Receive(byte[] command)
    {
        int length = _radio.ReadCommand(_write);
        if (length == 0 || length > _write.Length)
        {
            return NoCommand;
        }

        switch (_write[0])
        {
            case Packet.Hello when length == Packet.HelloBytes:
                AnswerHello();
                return NoCommand;
            case Packet.FirstPart:
                Array.Copy(_write, Packet.BodyAt, _joined, 0, PartBytes);
                return NoCommand;
            case Packet.LastPart:
                Array.Copy(_write, Packet.BodyAt, _joined, PartBytes, PartBytes);
                return Open(_joined, PartBytes + length - Packet.BodyAt, command);
            default:
                return Open(_write, length, command);
        }
    }

    /// <summary>False if the stack has no buffer now.</summary>
    public bool Send(byte[] frame, int length)
    {
        PacketCipher frames = _session.Frames;
        int sealedBytes = frames.Seal(frame, Frame.CarryAt, length - Frame.CarryAt, _sealedFrame);
        _pacer.Pace();
        bool isSent = _radio.Notify(RadioChannel.KeyedRecords, _sealedFrame, sealedBytes);
        if (!isSent)
        {
            frames.TakeBack();
        }

        return isSent;
    }

    /// <summary>A phone that has missed the challenge repeats its hello, and gets the same one.</summary>
    private void AnswerHello()
    {
        if (_keyFile.Key is not byte[] key)
        {
            return;
        }

        if (!_hasOffer || !Secrets.AreEqual(_write, 0, _hello, 0, Packet.HelloBytes))
        {
            _pacer.Pace();
            Array.Copy(_write, _hello, Packet.HelloBytes);
            _crypto.FillRandom(_challenge);
            _challenge[0] = Packet.Challenge;
            _offer.Derive(key, _hello, _challenge);
            _offer.WriteProof(_challenge);
            _hasOffer = true;
        }

        _pacer.Pace();
        _radio.Notify(RadioChannel.KeyedRecords, _challenge, Packet.ChallengeBytes);
    }

    private int Open(byte[] packet, int length, byte[] command)
    {
        int commandBytes = _hasSession ? OpenIn(_session, packet, length, command) : NoCommand;
        if (commandBytes == NoCommand && _hasOffer)
        {
            commandBytes = OpenIn(_offer, packet, length, command);
            if (commandBytes != NoCommand)
            {
                BeginOfferedSession();
            }
        }

        return commandBytes;
    }

    private void BeginOfferedSession()
    {
        KeyedSession ended = _session;
        _session = _offer;
        _offer = ended;
        _hasSession = true;
        _hasOffer = false;
        Sessions++;
    }

    private int OpenIn(KeyedSession session, byte[] packet, int length, byte[] command)
    {
        _pacer.Pace();
        command[0] = PatchService.Version;
        int textBytes = session.Commands.Open(packet, length, command, Command.TokenAt);
        return textBytes == PacketCipher.NotAuthentic ? NoCommand : Command.TokenAt + textBytes;
    }
}

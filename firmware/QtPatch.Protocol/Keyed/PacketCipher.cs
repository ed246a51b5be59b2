using System;
using QtPatch.Ecg;
using QtPatch.Hal;

namespace QtPatch.Protocol;

/// <summary>
/// One direction of a session: AES-CTR, then a truncated HMAC of nonce and ciphertext. The nonce is the packet's
/// number, which only grows, so a packet may be lost but cannot be taken twice or late. One end seals and the other
/// opens. After 2^31 packets neither is done any more, so the session times out before a nonce could repeat.
/// </summary>
internal sealed class PacketCipher
{
    public const int NotAuthentic = -1;
    public const int KeysBytes = 2 * Packet.KeyBytes;

    private const int TextAt = CounterMode.NonceBytes;

    private readonly ICrypto _crypto;
    private readonly IPacer? _pacer;
    private readonly CounterMode _counterMode;
    private readonly byte[] _cipherKey = new byte[Packet.KeyBytes];
    private readonly byte[] _tagKey = new byte[Packet.KeyBytes];
    private readonly int _tagBytes;

    /// <summary>The nonce, then the text.</summary>
    private readonly byte[] _message;
    private int _nextNumber;

    public PacketCipher(ICrypto crypto, IPacer? pacer, int tagBytes, int maxTextBytes)
    {
        _crypto = crypto;
        _pacer = pacer;
        _counterMode = new CounterMode(crypto, pacer, _cipherKey, maxTextBytes);
        _tagBytes = tagBytes;
        _message = new byte[TextAt + maxTextBytes];
    }

    /// <summary>One more than the number of the last packet that was sealed or opened.</summary>
    public int NextNumber => _nextNumber;

    /// <summary>Takes a new key that encrypts and then one that tags, and numbers from 0 again.</summary>
    public void Begin(byte[] keys, int at)
    {
        Array.Copy(keys, at, _cipherKey, 0, Packet.KeyBytes);
        Array.Copy(keys, at + Packet.KeyBytes, _tagKey, 0, Packet.KeyBytes);
        _nextNumber = 0;
    }

    /// <summary>Returns the packet's length, which is 0 once the numbers have run out.</summary>
    public int Seal(byte[] text, int at, int textBytes, byte[] packet)
    {
        if (_nextNumber < 0)
        {
            return 0;
        }

        byte[] message = _message;
        int number = _nextNumber++;
        Bytes.Put32(message, 0, number);
        Array.Copy(text, at, message, TextAt, textBytes);
        _counterMode.Apply(message, textBytes);
        byte[] tag = _crypto.Hmac(_tagKey, message, TextAt + textBytes);

        packet[0] = (byte)(Packet.Sealed | (number & Packet.NumberMask));
        Array.Copy(message, TextAt, packet, Packet.BodyAt, textBytes);
        Array.Copy(tag, 0, packet, Packet.BodyAt + textBytes, _tagBytes);
        return Packet.BodyAt + textBytes + _tagBytes;
    }

    /// <summary>Frees the number of the packet just sealed, which must never have left the patch.</summary>
    public void TakeBack()
    {
        if (_nextNumber > 0)
        {
            _nextNumber--;
        }
    }

    /// <summary>Returns the text's length; or <see cref="NotAuthentic"/>, and then nothing has changed.</summary>
    public int Open(byte[] packet, int length, byte[] text, int at)
    {
        byte[] message = _message;
        int textBytes = length - Packet.BodyAt - _tagBytes;
        if (textBytes <= 0 || textBytes > message.Length - TextAt || packet[0] < Packet.Sealed)
        {
            return NotAuthentic;
        }

        int skipped = (packet[0] - _nextNumber) & Packet.NumberMask;
        int number = _nextNumber + skipped;
        if (number < 0)
        {
            return NotAuthentic;
        }

        Bytes.Put32(message, 0, number);
        Array.Copy(packet, Packet.BodyAt, message, TextAt, textBytes);
        byte[] tag = _crypto.Hmac(_tagKey, message, TextAt + textBytes);
        if (!Secrets.AreEqual(tag, 0, packet, Packet.BodyAt + textBytes, _tagBytes))
        {
            return NotAuthentic;
        }

        _nextNumber = number + 1;
        _pacer?.Pace();
        _counterMode.Apply(message, textBytes);
        Array.Copy(message, TextAt, text, at, textBytes);
        return textBytes;
    }
}

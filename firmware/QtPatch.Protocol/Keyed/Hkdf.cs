using System;
using QtPatch.Ecg;
using QtPatch.Hal;

namespace QtPatch.Protocol;

/// <summary>HKDF with SHA-256, as in RFC 5869, for one purpose.</summary>
internal sealed class Hkdf
{
    private const int HashBytes = 32;

    private readonly ICrypto _crypto;
    private readonly IPacer? _pacer;
    private readonly byte[] _info;
    private readonly byte[] _message;

    /// <param name="info">Names the purpose.</param>
    public Hkdf(ICrypto crypto, IPacer? pacer, byte[] info)
    {
        _crypto = crypto;
        _pacer = pacer;
        _info = info;
        _message = new byte[HashBytes + info.Length + 1];
    }

    public void Derive(byte[] key, byte[] salt, byte[] output)
    {
        byte[] extracted = _crypto.Hmac(salt, key, key.Length);
        for (int at = 0; at < output.Length; at += HashBytes)
        {
            _pacer?.Pace();

            // Each block is made from the one before it, if there is one, the info, and its own number from 1.
            int infoAt = at == 0 ? 0 : HashBytes;
            Array.Copy(_info, 0, _message, infoAt, _info.Length);
            _message[infoAt + _info.Length] = (byte)((at / HashBytes) + 1);
            byte[] block = _crypto.Hmac(extracted, _message, infoAt + _info.Length + 1);
            Array.Copy(block, _message, HashBytes);
            Array.Copy(block, 0, output, at, output.Length - at < HashBytes ? output.Length - at : HashBytes);
        }
    }
}

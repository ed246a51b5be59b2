using System;
using QtPatch.Hal;

namespace QtPatch.Protocol;

/// <summary>HKDF with SHA-256, as in RFC 5869.</summary>
internal static class Hkdf
{
    private const int HashBytes = 32;

    public static byte[] Derive(ICrypto crypto, byte[] key, byte[] salt, byte[] info, int length)
    {
        byte[] extracted = crypto.Hmac(salt, key, key.Length);
        byte[] output = new byte[length];
        byte[] message = new byte[HashBytes + info.Length + 1];
        for (int at = 0; at < length; at += HashBytes)
        {
            // Each block is made from the one before it, if there is one, the info, and its own number from 1.
            int infoAt = at == 0 ? 0 : HashBytes;
            Array.Copy(info, 0, message, infoAt, info.Length);
            message[infoAt + info.Length] = (byte)((at / HashBytes) + 1);
            byte[] block = crypto.Hmac(extracted, message, infoAt + info.Length + 1);
            Array.Copy(block, message, HashBytes);
            Array.Copy(block, 0, output, at, length - at < HashBytes ? length - at : HashBytes);
        }

        return output;
    }
}

using System.Security.Cryptography;
using Org.BouncyCastle.Crypto;
using Org.BouncyCastle.Crypto.Parameters;
using QtPatch.Hal;

namespace QtPatch.Client;

/// <summary>The keyed link's primitives off the chip. AES is Bouncy Castle's, as .NET has none in a browser.</summary>
internal sealed class PortableCrypto : ICrypto
{
    public byte[] EncryptBlocks(byte[] key, byte[] blocks, int length)
    {
        IBlockCipher aes = AesUtilities.CreateEngine();
        aes.Init(forEncryption: true, new KeyParameter(key));
        byte[] encrypted = new byte[length];
        for (int at = 0; at < length; at += aes.GetBlockSize())
        {
            aes.ProcessBlock(blocks, at, encrypted, at);
        }

        return encrypted;
    }

    public byte[] Hmac(byte[] key, byte[] message, int length) => HMACSHA256.HashData(key, message.AsSpan(0, length));

    public void FillRandom(byte[] bytes) => RandomNumberGenerator.Fill(bytes);
}

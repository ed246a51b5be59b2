namespace QtPatch.Hal;

/// <summary>The native primitives that the keyed link is built from. Interpreted, they would be far too slow.</summary>
public interface ICrypto
{
    /// <summary>AES-128 of each 16-byte block by itself (ECB), over the first bytes of the buffer.</summary>
    /// <param name="length">A multiple of 16.</param>
    byte[] EncryptBlocks(byte[] key, byte[] blocks, int length);

    /// <summary>The 32 bytes of HMAC-SHA256, over the first bytes of the buffer.</summary>
    byte[] Hmac(byte[] key, byte[] message, int length);

    /// <summary>Bytes that are fit for keys. Call it only while the radio is on, whose noise is their source.</summary>
    void FillRandom(byte[] bytes);
}

using QtPatch.StandIns;

namespace System.Security.Cryptography;

public enum CipherMode { ECB = 2 }

/// <summary>There is no counter mode, no padding, and no key but of 128 bits.</summary>
public class Aes
{
    public Aes(CipherMode mode)
    {
    }

    public byte[] Key { get; set; }

    public byte[] Encrypt(byte[] data) => Key.Length == 16 && data.Length % 16 == 0
        ? FakeEsp32.Current.EncryptAesEcb(Key, data)
        : throw new ArgumentException();
}

public class HMACSHA256
{
    public static byte[] HashData(byte[] key, byte[] source) => FakeEsp32.Current.HmacSha256(key, source);
}

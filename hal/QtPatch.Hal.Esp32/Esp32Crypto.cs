using System;
using System.Security.Cryptography;

namespace QtPatch.Hal.Esp32;

/// <summary>The runtime's Mbed TLS. Its calls take whole arrays only, and make a new one for each result.</summary>
public sealed class Esp32Crypto : ICrypto
{
    private readonly Aes _aes = new(CipherMode.ECB);

    // On an ESP32 this has no seed: each byte is read from the hardware generator, which the radio's noise feeds.
    private readonly Random _random = new();

    public byte[] EncryptBlocks(byte[] key, byte[] blocks, int length)
    {
        _aes.Key = key;
        return _aes.Encrypt(First(blocks, length));
    }

    public byte[] Hmac(byte[] key, byte[] message, int length) => HMACSHA256.HashData(key, First(message, length));

    public void FillRandom(byte[] bytes) => _random.NextBytes(bytes);

    private static byte[] First(byte[] bytes, int length)
    {
        var part = new byte[length];
        Array.Copy(bytes, part, length);
        return part;
    }
}

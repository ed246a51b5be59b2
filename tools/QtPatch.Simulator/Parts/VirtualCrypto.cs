using QtPatch.Client;
using QtPatch.Hal;

namespace QtPatch.Simulator;

/// <summary>The runtime's cryptography. Its randomness is seeded, and is refused where a real chip's is weak.</summary>
internal sealed class VirtualCrypto(VirtualRadio radio, int seed) : ICrypto
{
    private readonly PortableCrypto _primitives = new();
    private readonly Random _random = new(seed);

    public byte[] EncryptBlocks(byte[] key, byte[] blocks, int length) =>
        _primitives.EncryptBlocks(key, blocks, length);

    public byte[] Hmac(byte[] key, byte[] message, int length) => _primitives.Hmac(key, message, length);

    public void FillRandom(byte[] bytes)
    {
        if (!radio.IsOn)
        {
            throw new InvalidOperationException("With its radio off, an ESP32's random numbers are not fit for keys.");
        }

        _random.NextBytes(bytes);
    }
}

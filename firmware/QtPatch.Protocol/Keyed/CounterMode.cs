using System;
using QtPatch.Ecg;
using QtPatch.Hal;

namespace QtPatch.Protocol;

/// <summary>
/// AES-128 in counter mode, as in RFC 3686: a counter block is a 12-byte nonce, then a big-endian count from 1. The
/// runtime has no such mode, so it encrypts the counter blocks and this adds them to the text.
/// </summary>
internal sealed class CounterMode
{
    public const int NonceBytes = 12;

    private const int BlockBytes = 16;
    private const int BytesBetweenPaces = 32;

    private readonly ICrypto _crypto;
    private readonly IPacer? _pacer;
    private readonly byte[] _key;
    private readonly byte[] _counters;

    /// <param name="key">Its owner may change it between messages.</param>
    /// <param name="maxTextBytes">At most 255 blocks.</param>
    public CounterMode(ICrypto crypto, IPacer? pacer, byte[] key, int maxTextBytes)
    {
        _crypto = crypto;
        _pacer = pacer;
        _key = key;
        _counters = new byte[maxTextBytes + BlockBytes];
        for (int count = 1; count * BlockBytes <= _counters.Length; count++)
        {
            _counters[(count * BlockBytes) - 1] = (byte)count;
        }
    }

    /// <summary>Encrypts or decrypts in place. The message is the nonce, then the text.</summary>
    public void Apply(byte[] message, int textBytes)
    {
        byte[] counters = _counters;
        int counterBytes = 0;
        for (; counterBytes < textBytes; counterBytes += BlockBytes)
        {
            Array.Copy(message, 0, counters, counterBytes, NonceBytes);
        }

        byte[] keyStream = _crypto.EncryptBlocks(_key, counters, counterBytes);
        for (int from = 0; from < textBytes; from += BytesBetweenPaces)
        {
            _pacer?.Pace();
            int to = textBytes - from < BytesBetweenPaces ? textBytes : from + BytesBetweenPaces;
            for (int i = from; i < to; i++)
            {
                message[NonceBytes + i] ^= keyStream[i];
            }
        }
    }
}

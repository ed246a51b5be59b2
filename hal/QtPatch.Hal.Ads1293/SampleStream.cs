namespace QtPatch.Hal.Ads1293;

/// <summary>Reads the status byte and every lead in one streaming transfer, and scales the codes.</summary>
internal sealed class SampleStream
{
    public const int MaxLeadCount = 3;

    // Codes are offset binary over 2 × 2.4 V / 3.5. In units of 2^-32 µV, a 24-bit code times its scale is under 2^54.
    private const long SpanQ32 = (9_600_000L << 32) / 7;
    private const long ZeroQ32 = (SpanQ32 / 2) - (1L << 31);

    private readonly ISpiDevice _spi;

    // A command, the status and three bytes a lead, rounded up to whole words.
    private readonly ushort[][] _writes = { new ushort[3], new ushort[4], new ushort[6] };
    private readonly ushort[][] _reads = { new ushort[3], new ushort[4], new ushort[6] };
    private ushort[] _write;
    private ushort[] _read;
    private long _microvoltsPerCodeQ32;

    public SampleStream(ISpiDevice spi)
    {
        _spi = spi;
        _write = _writes[0];
        _read = _reads[0];
    }

    public void Configure(int leadCount, DataRate rate)
    {
        _write = _writes[leadCount - 1];
        _read = _reads[leadCount - 1];
        _write[0] = RegisterBus.ReadCommand | (int)Register.DataLoop;
        _microvoltsPerCodeQ32 = SpanQ32 / rate.AdcMax;
    }

    /// <summary>Returns DATA_STATUS. Runs for every sample, so the loop over the leads is unrolled.</summary>
    public int Read(int[] microvolts)
    {
        ushort[] words = _read;
        long scale = _microvoltsPerCodeQ32;
        _spi.Transfer(_write, words);

        // Codes are big-endian, and a word's low byte comes first: [- status] [a2 a1] [a0 b2] [b1 b0] [c2 c1] [c0 -].
        int word = words[1];
        int shared = words[2];
        int code = ((word & 0xFF) << 16) | (word & 0xFF00) | (shared & 0xFF);
        microvolts[0] = (int)(((code * scale) - ZeroQ32) >> 32);
        if (words.Length > 3)
        {
            word = words[3];
            code = ((shared & 0xFF00) << 8) | ((word & 0xFF) << 8) | (word >> 8);
            microvolts[1] = (int)(((code * scale) - ZeroQ32) >> 32);
            if (words.Length > 4)
            {
                word = words[4];
                code = ((word & 0xFF) << 16) | (word & 0xFF00) | (words[5] & 0xFF);
                microvolts[2] = (int)(((code * scale) - ZeroQ32) >> 32);
            }
        }

        return words[0] >> 8;
    }
}

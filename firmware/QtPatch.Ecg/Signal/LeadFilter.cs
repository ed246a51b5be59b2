namespace QtPatch.Ecg;

/// <summary>
/// Rejects mains hum and high frequencies in one lead, and keeps its last five seconds. The filter is two notches in
/// one symmetric five-tap FIR: linear phase, -3 dB near 20 Hz, and no high-pass to bend the T wave.
/// </summary>
/// <remarks>
/// Only the low 16 bits of each microvolt value are kept. Every user subtracts a nearby level and casts to
/// <c>short</c>, which is exact within 32 mV whatever the electrode offset.
/// </remarks>
internal sealed class LeadFilter
{
    /// <summary>The filter makes four samples at a time, and the detector takes one score for the four.</summary>
    public const int Quad = 4;

    public const int PastSamples = 4;
    public const int DelayNs = 2 * Timebase.PeriodNs;
    public const int HistoryLength = 1024;
    public const int HistoryMask = HistoryLength - 1;

    /// <summary>
    /// The spacing of the second difference that shows a QRS, and so its delay. It passes 8 to 22 Hz.
    /// </summary>
    public const int BendLag = 30 / Timebase.PeriodMs;

    // The taps are positive and sum to 1024, so 700 mV, the converter's full scale, stays under 2^30.
    private const int TapBits = 10;

    /// <summary>A ring, addressed by sample index and <see cref="HistoryMask"/>.</summary>
    public readonly short[] History = new short[HistoryLength];

    /// <summary>
    /// How sharply the trace bends in each quad of the last block: the size of two second differences, which ignores
    /// polarity, offset and drift.
    /// </summary>
    public readonly int[] Bends = new int[EcgChain.BlockSamples / Quad];

    private readonly int _outerTap;
    private readonly int _innerTap;

    public LeadFilter(Mains mains)
    {
        // A notch at 50 Hz is (1, 0, 1) and one at 60 Hz is (1, 0.618, 1).
        _outerTap = mains switch
        {
            Mains.Hz50 => 256,
            Mains.Hz60 => 149,
            _ => 196,
        };
        _innerTap = mains switch
        {
            Mains.Hz50 => 0,
            Mains.Hz60 => 185,
            _ => 121,
        };
    }

    /// <summary>The size of the second difference that ends at an index of a history.</summary>
    public static int BendAt(short[] history, int index)
    {
        int ends = history[index & HistoryMask] + history[(index - (2 * BendLag)) & HistoryMask];
        int bend = (short)(ends - (2 * history[(index - BendLag) & HistoryMask]));
        return bend < 0 ? -bend : bend;
    }

    /// <summary>The largest second difference, over a lag, within 50 ms of the middle of a QRS.</summary>
    public int SharpestBendNear(int index, int lag)
    {
        const int Reach = 50 / Timebase.PeriodMs;
        short[] y = History;
        int sharpest = 0;
        for (int i = index - Reach; i != index + Reach + 2; i += 2)
        {
            int bend = (short)(y[(i - lag) & HistoryMask] - (2 * y[i & HistoryMask]) + y[(i + lag) & HistoryMask]);
            if (bend > sharpest || -bend > sharpest)
            {
                sharpest = bend < 0 ? -bend : bend;
            }
        }

        return sharpest;
    }

    /// <summary>Filters a block into the history. The hottest path of all, so a quad is unrolled.</summary>
    /// <param name="x">The past samples and the block, with this lead's from <paramref name="at"/>.</param>
    public void Push(int[] x, int at, int stride, int index, int quads)
    {
        int outer = _outerTap, inner = _innerTap, middle = (1 << TapBits) - (2 * (outer + inner));
        int x0 = x[at], x1 = x[at += stride], x2 = x[at += stride], x3 = x[at += stride];
        int[] bends = Bends;
        short[] y = History;

        // Each input takes the place of the one four before it. A quad never straddles the end of the ring.
        for (int quad = 0; quad < quads; quad++, index += Quad)
        {
            int i = index & HistoryMask, earliest = (index - (2 * BendLag)) & HistoryMask, x4 = x[at += stride];
            y[i] = (short)(((outer * (x0 + x4)) + (inner * (x1 + x3)) + (middle * x2)) >> TapBits);
            x0 = x4;
            int early = (outer * (x1 + (x1 = x[at += stride]))) + (inner * (x2 + x0)) + (middle * x3);
            y[i + 1] = (short)(early >>= TapBits);
            y[i + 2] =
                (short)(((outer * (x2 + (x2 = x[at += stride]))) + (inner * (x3 + x1)) + (middle * x0)) >> TapBits);
            int late = (outer * (x3 + (x3 = x[at += stride]))) + (inner * (x0 + x2)) + (middle * x1);
            y[i + 3] = (short)(late >>= TapBits);

            early = (short)(early - (2 * y[(index - (BendLag - 1)) & HistoryMask]) + y[earliest + 1]);
            late = (short)(late - (2 * y[(index - (BendLag - 3)) & HistoryMask]) + y[earliest + 3]);
            bends[quad] = (early < 0 ? -early : early) + (late < 0 ? -late : late);
        }
    }
}

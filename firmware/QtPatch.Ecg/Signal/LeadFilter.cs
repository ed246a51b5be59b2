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
    public const int DelayNs = 2 * Timebase.PeriodNs;
    public const int HistoryLength = 1024;
    public const int HistoryMask = HistoryLength - 1;

    /// <summary>The spacing of the second difference that shows a QRS, and so its delay. It passes 8 to 22 Hz.</summary>
    public const int BendLag = 30 / Timebase.PeriodMs;

    // The taps are positive and sum to 1024, so 700 mV, the converter's full scale, stays under 2^30.
    private const int TapBits = 10;

    private readonly short[] _history = new short[HistoryLength];
    private readonly int _outerTap;
    private readonly int _innerTap;

    public LeadFilter(Mains mains)
    {
        // A notch at 50 Hz is (1, 0, 1) and one at 60 Hz is (1, 0.618, 1).
        _outerTap = mains == Mains.Hz50 ? 256 : mains == Mains.Hz60 ? 149 : 196;
        _innerTap = mains == Mains.Hz50 ? 0 : mains == Mains.Hz60 ? 185 : 121;
    }

    /// <summary>A ring, addressed by sample index and <see cref="HistoryMask"/>.</summary>
    public short[] History => _history;

    /// <summary>
    /// Filters one block into the history, and returns how sharply the trace bends there: the size of two second
    /// differences, which ignores polarity, offset and drift. The hottest path of all, so it is unrolled.
    /// </summary>
    /// <param name="x">This block and the one before it, with this lead's samples from <paramref name="at"/>.</param>
    public int Push(int[] x, int at, int stride, int index)
    {
        int outer = _outerTap, inner = _innerTap, middle = (1 << TapBits) - (2 * (outer + inner));
        int x1 = x[at + stride], x2 = x[at += 2 * stride], x3 = x[at += stride], x4 = x[at += stride];
        int x5 = x[at += stride], x6 = x[at += stride], x0 = x[at - (6 * stride)];
        short[] y = _history;
        index &= HistoryMask;
        y[index] = (short)(((outer * (x0 + x4)) + (inner * (x1 + x3)) + (middle * x2)) >> TapBits);
        y[index + 2] = (short)(((outer * (x2 + x6)) + (inner * (x3 + x5)) + (middle * x4)) >> TapBits);
        int early = y[index + 1] = (short)(((outer * (x1 + x5)) + (inner * (x2 + x4)) + (middle * x3)) >> TapBits);
        int late = y[index + 3] =
            (short)(((outer * (x3 + x[at + stride])) + (inner * (x4 + x6)) + (middle * x5)) >> TapBits);

        // A block never straddles the end of the ring, and the lag is a block and a half.
        int before = (index - 8) & HistoryMask, earliest = (index - 12) & HistoryMask;
        early = (short)(early - (2 * y[before + 3]) + y[earliest + 1]);
        late = (short)(late - (2 * y[(index - 3) & HistoryMask]) + y[earliest + 3]);
        return (early < 0 ? -early : early) + (late < 0 ? -late : late);
    }
}

using System;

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
    public const int DelayMs = 2 * Timebase.PeriodMs;
    public const int HistoryLength = 1024;
    public const int HistoryMask = HistoryLength - 1;

    // The taps are positive and sum to 1024, so 700 mV, the converter's full scale, stays under 2^30.
    private const int TapBits = 10;

    private readonly int _outerTap;
    private readonly int _innerTap;
    private int _x1;
    private int _x2;
    private int _x3;
    private int _x4;

    public LeadFilter(Mains mains)
    {
        // A notch at 50 Hz is (1, 0, 1) and one at 60 Hz is (1, 0.618, 1).
        _outerTap = mains == Mains.Hz50 ? 256 : mains == Mains.Hz60 ? 149 : 196;
        _innerTap = mains == Mains.Hz50 ? 0 : mains == Mains.Hz60 ? 185 : 121;
    }

    /// <summary>A ring, addressed by sample index and <see cref="HistoryMask"/>.</summary>
    public short[] History { get; } = new short[HistoryLength];

    /// <summary>Filters this lead's four samples of a block into the history. Unrolled: this is the hot path.</summary>
    public void Push(int[] block, int lead, int leadCount, int index)
    {
        int outer = _outerTap, inner = _innerTap, middle = (1 << TapBits) - (2 * (outer + inner));
        int x1 = _x1, x2 = _x2, x3 = _x3, x4 = _x4;
        int x5 = _x1 = block[lead];
        int x6 = _x2 = block[lead += leadCount];
        int x7 = _x3 = block[lead += leadCount];
        int x8 = _x4 = block[lead + leadCount];
        short[] history = History;
        index &= HistoryMask;
        history[index] = (short)(((outer * (x1 + x5)) + (inner * (x2 + x4)) + (middle * x3)) >> TapBits);
        history[index + 1] = (short)(((outer * (x2 + x6)) + (inner * (x3 + x5)) + (middle * x4)) >> TapBits);
        history[index + 2] = (short)(((outer * (x3 + x7)) + (inner * (x4 + x6)) + (middle * x5)) >> TapBits);
        history[index + 3] = (short)(((outer * (x4 + x8)) + (inner * (x5 + x7)) + (middle * x6)) >> TapBits);
    }

    public void CopyTo(short[] target, int firstIndex, int length)
    {
        int start = firstIndex & HistoryMask;
        int beforeWrap = Ints.Min(length, HistoryLength - start);
        Array.Copy(History, start, target, 0, beforeWrap);
        if (beforeWrap < length)
        {
            Array.Copy(History, 0, target, beforeWrap, length - beforeWrap);
        }
    }
}

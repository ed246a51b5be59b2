using System;

namespace QtPatch.Ecg;

/// <summary>
/// A stretch of one lead of one beat, above its baseline, with its slope. It can be loaded upside down, so that the
/// chosen limb always falls and the T-end methods see only upright waves.
/// </summary>
internal sealed class TWave : Job
{
    /// <summary>The samples on each side that make a <see cref="Falls"/> value.</summary>
    public const int Reach = 20 / Timebase.PeriodMs;

    /// <summary>The fall that a slope of 1 µV a sample gives. A T wave would need 300 mV/s to overflow it.</summary>
    public const int FallGain = Reach * (Reach + 1);

    private const int SamplesPerStep = 12;

    private readonly short[] _heights = new short[AveragedBeat.Capacity];
    private readonly short[] _falls = new short[AveragedBeat.Capacity];
    private Trace _trace = null!;
    private int _sign;
    private int _next;
    private int _fall;

    /// <summary>Microvolts, valid for <see cref="Reach"/> samples beyond each end.</summary>
    public short[] Heights => _heights;

    /// <summary>The 20 ms before each sample less the 20 ms after it: the slope, smoothed and negated.</summary>
    public short[] Falls => _falls;

    public int First { get; private set; }

    public int Last { get; private set; }

    /// <summary>The last sample of a beat of some length that can have a fall.</summary>
    public static int LastOf(int length) => length - 1 - Reach;

    public Job Begin(Trace trace, int sign, int first, int last)
    {
        _trace = trace;
        _sign = sign;
        First = first;
        Last = last;
        _next = first - Reach;

        // The running sum starts on zeros, and is right once it has seen a whole span.
        Array.Clear(_heights, _next - (2 * Reach) - 1, (2 * Reach) + 1);
        _fall = 0;
        return this;
    }

    public override Job? Step()
    {
        Trace trace = _trace;
        short[] samples = trace.Samples, heights = _heights, falls = _falls;
        int i = _next, stop = Last + Reach + 1, end = i + SamplesPerStep < stop ? i + SamplesPerStep : stop;
        int start = trace.Start, baseline = trace.BaselineAt(i), drift = trace.Drift, sign = _sign, fall = _fall;
        for (int middle = heights[i - (Reach + 1)]; i < end; i++, baseline += drift)
        {
            int height = (short)(sign * (samples[(start + i) & Trace.Mask] - (baseline >> Timebase.FineBits)));
            heights[i] = (short)height;
            fall += middle + (middle = heights[i - Reach]) - heights[i - ((2 * Reach) + 1)] - height;
            falls[i - Reach] = (short)fall;
        }

        _fall = fall;
        _next = i;
        return i < stop ? this : Done;
    }
}

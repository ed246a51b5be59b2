using System;

namespace QtPatch.Ecg;

/// <summary>
/// A stretch of one lead of one beat, above its baseline, with its slope. It can be loaded upside down, so that the
/// chosen limb always falls and the T-end methods see only upright waves.
/// </summary>
internal sealed class TWave
{
    /// <summary>The samples on each side that make a <see cref="Falls"/> value.</summary>
    public const int Reach = 20 / Timebase.PeriodMs;

    /// <summary>The fall that a slope of 1 µV a sample gives. A T wave would need 300 mV/s to overflow it.</summary>
    public const int FallGain = Reach * (Reach + 1);

    private const int SamplesPerPace = 20;

    /// <summary>Microvolts, valid for <see cref="Reach"/> samples beyond each end.</summary>
    public readonly short[] Heights = new short[AveragedBeat.Capacity];

    /// <summary>The 20 ms before each sample less the 20 ms after it: the slope, smoothed and negated.</summary>
    public readonly short[] Falls = new short[AveragedBeat.Capacity];

    public int First;
    public int Last;

    private readonly IPacer _pacer;

    public TWave(IPacer pacer) => _pacer = pacer;

    /// <summary>The last sample of a beat of some length that can have a fall.</summary>
    public static int LastOf(int length) => length - 1 - Reach;

    /// <summary>This runs for every beat, so the falls are a running sum.</summary>
    public void Load(Trace trace, int sign, int first, int last)
    {
        First = first;
        Last = last;
        short[] samples = trace.Samples, heights = Heights, falls = Falls;
        int i = first - Reach, stop = last + Reach + 1;
        int start = trace.Start, baseline = trace.BaselineAt(i), drift = trace.Drift;

        // The sum starts on zeros, and is right once it has seen a whole span.
        Array.Clear(heights, i - (2 * Reach) - 1, (2 * Reach) + 1);
        int fall = 0, lastMiddle = 0;
        while (i < stop)
        {
            _pacer.Pace();
            for (int end = Ints.Min(i + SamplesPerPace, stop); i < end; i++, baseline += drift)
            {
                short height = (short)(sign * (samples[(start + i) & Trace.Mask] - (baseline >> Timebase.FineBits)));
                int middle = heights[i - Reach];
                heights[i] = height;
                fall += lastMiddle + middle - heights[i - ((2 * Reach) + 1)] - height;
                falls[i - Reach] = (short)fall;
                lastMiddle = middle;
            }
        }
    }
}

using System;

namespace QtPatch.Ecg;

/// <summary>
/// One lead's sum of the window's like beats, in steps of 4 µV. Each sum takes half of <see cref="MostBeats"/>, so
/// 16 bits hold waves of up to 10 mV.
/// </summary>
/// <remarks>
/// The filtered signal holds little above 25 Hz, so a beat adds only every second sample, which halves the dearest
/// loop of the beat work. Beats take the odd and the even samples in turn, and a (1, 2, 1) mean of the sums is then
/// exactly the mean of the beats, each interpolated.
/// </remarks>
internal sealed class LeadSum
{
    public const int MostBeats = 24;

    private const int ScaleBits = 2;

    private readonly short[] _sums = new short[AveragedBeat.Capacity];
    private int _noiseSum;
    private int _noiseCount;

    public int Count { get; private set; }

    /// <summary>The beats' mean noise, as <see cref="NoiseGauge"/> measures it.</summary>
    public int NoiseMicrovolts => _noiseCount == 0 ? Measure.Absent : _noiseSum / _noiseCount;

    /// <summary>Call it before the beat's samples are added.</summary>
    public void CountBeat(int noiseMicrovolts)
    {
        Count++;
        if (noiseMicrovolts != Measure.Absent)
        {
            _noiseSum += noiseMicrovolts;
            _noiseCount++;
        }
    }

    /// <summary>Adds a run of a beat's samples from an even one, less its baseline.</summary>
    public void Add(Trace trace, int from, int to)
    {
        short[] sums = _sums;
        short[] samples = trace.Samples;
        int i = from + (Count & 1), start = trace.Start, baseline = trace.BaselineAt(i), drift = 2 * trace.Drift;
        for (; i < to; i += 2, baseline += drift)
        {
            sums[i] +=
                (short)((short)(samples[(start + i) & Trace.Mask] - (baseline >> Timebase.FineBits)) >> ScaleBits);
        }
    }

    /// <summary>Writes a run of the mean. The run must not include the last sample of the sums.</summary>
    public void Divide(short[] average, int from, int to)
    {
        short[] sums = _sums;
        int divisor = 2 * Count, before = sums[from == 0 ? 1 : from - 1], here = sums[from];
        for (int i = from; i < to; i++)
        {
            int after = sums[i + 1];
            average[i] = (short)(((before + (2 * here) + after) << ScaleBits) / divisor);
            before = here;
            here = after;
        }
    }

    public void Clear()
    {
        Array.Clear(_sums, 0, _sums.Length);
        Count = _noiseSum = _noiseCount = 0;
    }
}

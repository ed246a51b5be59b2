using System;

namespace QtPatch.Ecg;

/// <summary>One lead's sum of the window's like beats. A window has under 64, each within 2^15, so it fits.</summary>
internal sealed class LeadSum
{
    private readonly int[] _sums = new int[AveragedBeat.Capacity];
    private int _noiseSum;
    private int _noiseCount;

    public int Count { get; private set; }

    /// <summary>The beats' mean noise, as <see cref="NoiseGauge"/> measures it.</summary>
    public int NoiseMicrovolts => _noiseCount == 0 ? Measure.Absent : _noiseSum / _noiseCount;

    public void CountBeat(int noiseMicrovolts)
    {
        Count++;
        if (noiseMicrovolts != Measure.Absent)
        {
            _noiseSum += noiseMicrovolts;
            _noiseCount++;
        }
    }

    /// <summary>Adds a run of a beat's samples, less its baseline. The hottest loop of the beat work.</summary>
    public void Add(Trace trace, int from, int to)
    {
        int[] sums = _sums;
        short[] samples = trace.Samples;
        int baseline = trace.BaselineAt(from), drift = trace.Drift;
        for (int i = from; i < to; i++, baseline += drift)
        {
            sums[i] += (short)(samples[i] - (baseline >> Timebase.FineBits));
        }
    }

    public void Divide(short[] average, int from, int to)
    {
        int[] sums = _sums;
        int count = Count;
        for (int i = from; i < to; i++)
        {
            average[i] = (short)(sums[i] / count);
        }
    }

    public void Clear()
    {
        Array.Clear(_sums, 0, _sums.Length);
        Count = _noiseSum = _noiseCount = 0;
    }
}

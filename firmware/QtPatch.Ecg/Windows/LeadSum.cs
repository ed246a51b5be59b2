using System;

namespace QtPatch.Ecg;

/// <summary>
/// One lead's sum of the window's like beats, in steps of 4 µV.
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
    private const int AddedPerPace = 64;
    private const int DividedPerPace = 28;

    private readonly int[] _sums = new int[AveragedBeat.Capacity];
    private readonly IPacer _pacer;
    private int _noiseSum;
    private int _noiseCount;

    public LeadSum(IPacer pacer) => _pacer = pacer;

    public int Count { get; private set; }

    /// <summary>The beats' mean noise, as <see cref="NoiseGauge"/> measures it.</summary>
    public int NoiseMicrovolts => _noiseCount == 0 ? Measure.Absent : _noiseSum / _noiseCount;

    /// <summary>Adds a beat's first samples, less its baseline.</summary>
    public void Add(Trace trace, int length, int noiseMicrovolts)
    {
        Count++;
        if (noiseMicrovolts != Measure.Absent)
        {
            _noiseSum += noiseMicrovolts;
            _noiseCount++;
        }

        int[] sums = _sums;
        short[] samples = trace.Samples;
        int i = Count & 1;
        int start = trace.Start, baseline = trace.BaselineAt(i), drift = 2 * trace.Drift;
        while (i < length)
        {
            _pacer.Pace();
            for (int end = Ints.Min(i + AddedPerPace, length); i < end; i += 2, baseline += drift)
            {
                sums[i] += (short)(samples[(start + i) & Trace.Mask] - (baseline >> Timebase.FineBits)) >> ScaleBits;
            }
        }
    }

    /// <summary>Writes the mean. The length must leave out the last sample of the sums.</summary>
    public void Divide(short[] average, int length)
    {
        int[] sums = _sums;
        int divisor = 2 * Count, before = sums[1], here = sums[0];
        for (int i = 0; i < length; i++)
        {
            if (i % DividedPerPace == 0)
            {
                _pacer.Pace();
            }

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

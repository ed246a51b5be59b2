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
    private const int DividedPerPace = 14;

    // Two beats' worth.
    private const int FewestWeights = 4;

    private readonly int[] _sums = new int[AveragedBeat.Capacity];

    // For each sample, the beats that should have added it but had lost it.
    private readonly byte[] _missing = new byte[AveragedBeat.Capacity];
    private readonly IPacer _pacer;
    private bool _hasMissing;
    private int _noiseSum;
    private int _noiseCount;

    public LeadSum(IPacer pacer) => _pacer = pacer;

    public int Count { get; private set; }

    /// <summary>The beats' mean noise, as <see cref="NoiseGauge"/> measures it.</summary>
    public int NoiseMicrovolts => _noiseCount == 0 ? Measure.Absent : _noiseSum / _noiseCount;

    /// <summary>Adds one lead of a beat, less its baseline, and without a QRS that lost samples.</summary>
    public void Add(BeatCut cut, int lead, int noiseMicrovolts)
    {
        Count++;
        if (noiseMicrovolts != Measure.Absent)
        {
            _noiseSum += noiseMicrovolts;
            _noiseCount++;
        }

        // Elsewhere a bridge is closer to the lost samples than the other beats are.
        bool hasLostQrs = cut.HasLostQrs;
        int i = AddRun(cut.Traces[lead], Count & 1, hasLostQrs ? BeatCut.QrsFrom : cut.Length);
        if (hasLostQrs)
        {
            _pacer.Pace();
            for (int end = Ints.Min(BeatCut.QrsTo, cut.Length); i < end; i += 2)
            {
                _missing[i]++;
                _hasMissing = true;
            }

            AddRun(cut.Traces[lead], i, cut.Length);
        }
    }

    /// <summary>
    /// Writes the mean. The length must leave out the last sample of the sums. False if nearly all of the beats had
    /// lost the same sample.
    /// </summary>
    public bool Divide(short[] average, int length)
    {
        int[] sums = _sums;
        int allWeights = 2 * Count, before = sums[1], here = sums[0];
        bool hasMissing = _hasMissing;
        for (int i = 0; i < length; i++)
        {
            if (i % DividedPerPace == 0)
            {
                _pacer.Pace();
            }

            int weights = hasMissing ? allWeights - MissingWeightAt(i) : allWeights;
            if (weights < FewestWeights)
            {
                return false;
            }

            int after = sums[i + 1];
            average[i] = (short)(((before + (2 * here) + after) << ScaleBits) / weights);
            before = here;
            here = after;
        }

        return true;
    }

    public void Clear()
    {
        Array.Clear(_sums, 0, _sums.Length);
        Array.Clear(_missing, 0, _missing.Length);
        Count = _noiseSum = _noiseCount = 0;
        _hasMissing = false;
    }

    /// <summary>Adds every second sample from one to just before another, and returns the next.</summary>
    private int AddRun(Trace trace, int i, int stop)
    {
        int[] sums = _sums;
        short[] samples = trace.Samples;
        int start = trace.Start, baseline = trace.BaselineAt(i), drift = 2 * trace.Drift;
        while (i < stop)
        {
            _pacer.Pace();
            for (int end = Ints.Min(i + AddedPerPace, stop); i < end; i += 2, baseline += drift)
            {
                sums[i] += (short)(samples[(start + i) & Trace.Mask] - (baseline >> Timebase.FineBits)) >> ScaleBits;
            }
        }

        return i;
    }

    private int MissingWeightAt(int i) => _missing[i == 0 ? 1 : i - 1] + (2 * _missing[i]) + _missing[i + 1];
}

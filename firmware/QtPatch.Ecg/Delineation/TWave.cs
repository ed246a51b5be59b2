using System;

namespace QtPatch.Ecg;

/// <summary>
/// A stretch of one beat as a single trace: a weighted sum of its leads above their baselines, with its slope. When
/// the weights come from the chosen limb, that limb falls, so the T-end methods see only upright waves.
/// </summary>
internal sealed class TWave
{
    public const int WeightBits = 8;

    /// <summary>The samples on each side that make a <see cref="Falls"/> value.</summary>
    public const int Reach = 20 / Timebase.PeriodMs;

    /// <summary>The fall that a slope of 1 µV a sample gives. A T wave would need 300 mV/s to overflow it.</summary>
    public const int FallGain = Reach * (Reach + 1);

    private const int SamplesPerStep = 20;

    private Trace[] _traces;
    private int[] _weights;
    private int _lead;
    private int _next;
    private int _fall;

    public TWave(Trace[] traces, int[] weights)
    {
        _traces = traces;
        _weights = weights;
    }

    /// <summary>Microvolts, valid for <see cref="Reach"/> samples beyond each end.</summary>
    public short[] Heights { get; } = new short[AveragedBeat.Capacity];

    /// <summary>The 20 ms before each sample less the 20 ms after it: the slope, smoothed and negated.</summary>
    public short[] Falls { get; } = new short[AveragedBeat.Capacity];

    public int First { get; private set; }

    public int Last { get; private set; }

    /// <summary>The last sample of a beat of some length that can have a fall.</summary>
    public static int LastOf(int length) => length - 2 - Reach;

    /// <param name="weights">For each lead, in 1/256. Their sizes sum to at most 256.</param>
    public void Begin(Trace[] traces, int[] weights, int first, int last)
    {
        _traces = traces;
        _weights = weights;
        First = first;
        Last = last;
        _lead = 0;
        _next = first - Reach;
        Array.Clear(Heights, 0, AveragedBeat.Capacity);
    }

    /// <summary>Returns whether more steps are needed.</summary>
    public bool Step()
    {
        while (_lead < _weights.Length && _weights[_lead] == 0)
        {
            _lead++;
        }

        if (_lead == _weights.Length)
        {
            return StepFalls();
        }

        int stop = Last + Reach + 2, end = Ints.Min(_next + SamplesPerStep, stop);
        Trace trace = _traces[_lead];
        short[] samples = trace.Samples, heights = Heights;
        int baseline = trace.BaselineAt(_next), drift = trace.Drift, weight = _weights[_lead];
        for (int i = _next; i < end; i++, baseline += drift)
        {
            heights[i] += (short)(((short)(samples[i] - (baseline >> Timebase.FineBits)) * weight) >> WeightBits);
        }

        _lead += end == stop ? 1 : 0;
        _next = end == stop ? First - Reach : end;
        return true;
    }

    private bool StepFalls()
    {
        short[] heights = Heights, falls = Falls;
        int i = _next, fall = _fall;
        if (i < First)
        {
            i = First;
            fall = 0;
            for (int offset = 1; offset <= Reach; offset++)
            {
                fall += heights[i - offset] - heights[i + offset];
            }
        }

        for (int end = Ints.Min(_next + SamplesPerStep, Last + 1); i < end; i++)
        {
            falls[i] = (short)fall;
            fall += heights[i] + heights[i + 1] - heights[i - Reach] - heights[i + (Reach + 1)];
        }

        _fall = fall;
        _next = i;
        return i <= Last;
    }
}

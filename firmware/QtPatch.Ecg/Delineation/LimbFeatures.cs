namespace QtPatch.Ecg;

/// <summary>
/// Describes a limb to the ranker in numbers of 1/256, each within ±2. None depends on the lead's polarity, and only
/// one on its size. Changing any of them means fitting the weights again (<c>qtpatch fit</c>).
/// </summary>
internal sealed class LimbFeatures
{
    public const int Count = 23;
    public const int One = 256;
    public const int StepCount = 4;

    private const int Largest = One * 3 / 2;
    private const int SamplesPerStep = 30;

    private readonly TWave _wave;
    private readonly LimbFinder _finder;
    private readonly int[] _values = new int[Count];
    private int _onsetMs;
    private int _qrsMs;
    private int _rrMs;
    private int _qtcPer1000;
    private int _lastBeforeP;
    private int _next;
    private int _lowest;
    private int _highest;
    private int _steepest;

    public LimbFeatures(TWave wave, LimbFinder finder)
    {
        _wave = wave;
        _finder = finder;
    }

    public int[] Values => _values;

    /// <summary>From the lowest to the highest point between the QRS and the next P wave, baseline included.</summary>
    public int RangeMicrovolts => _highest - _lowest;

    public void SetBeat(int onsetMs, int qrsMs, int rrMs)
    {
        _onsetMs = onsetMs;
        _qrsMs = qrsMs;
        _rrMs = rrMs;
        _qtcPer1000 = Qtc.Correct(QtcFormula.Fridericia, 1000, rrMs);
    }

    /// <summary>Starts to take the lead's scale, once its limbs are found.</summary>
    public void BeginLead()
    {
        int pStart = (_onsetMs + _rrMs - Ints.Clamp(_rrMs / 4, 100, 220)) / Timebase.PeriodMs;
        _lastBeforeP = Ints.Min(Ints.Max(pStart, _wave.First + (125 / Timebase.PeriodMs)), _wave.Last);
        _next = _wave.First;
        _lowest = _highest = 0;
        _steepest = SteepestOf(0, _finder.Count, _lastBeforeP);
    }

    /// <summary>Returns whether more steps are needed.</summary>
    public bool StepLead()
    {
        short[] heights = _wave.Heights;
        int lowest = _lowest, highest = _highest, end = Ints.Min(_next + SamplesPerStep, _lastBeforeP);
        for (int i = _next; i < end; i++)
        {
            int height = heights[i];
            lowest = height < lowest ? height : lowest;
            highest = height > highest ? height : highest;
        }

        _lowest = lowest;
        _highest = highest;
        _next = end;
        return end < _lastBeforeP;
    }

    /// <summary>Fills in one of the <see cref="StepCount"/> groups of values for a limb.</summary>
    public void Describe(int index, int step)
    {
        Limb limb = _finder.Limbs[index];
        if (step == 0)
        {
            DescribeTiming(limb);
        }
        else if (step == 1)
        {
            DescribeHeights(limb);
        }
        else if (step == 2)
        {
            DescribeRivals(index, limb);
        }
        else
        {
            DescribeNeighbours(index, limb);
        }
    }

    private void DescribeTiming(Limb limb)
    {
        int[] v = _values;
        int qtMs = Timebase.FineToMs(limb.EndFine) - _onsetMs;
        v[0] = (qtMs - 400) * One / 250;
        v[1] = Ints.Clamp(((qtMs * _qtcPer1000 / 1000) - 420) * One / 200, -Largest, Largest);
        v[2] = Ints.Clamp(_rrMs - qtMs, 0, 400) * One / 400;
        v[3] = (Ints.Clamp(_qrsMs, 60, 180) - 100) * One / 100;
        v[4] = Ints.Min(limb.Peak - _wave.First, 40) * One / 40;
        v[5] = Ints.Min(limb.Steepest - limb.Peak, 30) * One / 20;
        v[6] = Ints.Min((limb.EndFine >> Timebase.FineBits) - limb.Steepest, 30) * One / 20;
        v[7] = limb.LevelsOff ? One : 0;
    }

    private void DescribeHeights(Limb limb)
    {
        int[] v = _values;
        short[] heights = _wave.Heights;
        int end = limb.EndFine >> Timebase.FineBits, last = _wave.Last;
        int scale = (RangeMicrovolts + 20) * (limb.Fall < 0 ? -1 : 1), atPeak = heights[limb.Peak], atEnd = heights[end];
        v[8] = Scaled(atPeak, scale);
        v[9] = Scaled(atEnd, scale);
        v[10] = Ints.Abs(v[9]);
        v[11] = Scaled(atPeak - atEnd, scale);
        v[12] = Scaled(atPeak - heights[Ints.Max(limb.Peak - 20, _wave.First)], scale);
        v[13] = Scaled(atEnd - heights[Ints.Min(end + 8, last)], scale);
        v[14] = Scaled(atEnd - heights[Ints.Min(end + 20, last)], scale);
        v[15] = Scaled(atEnd - heights[Ints.Min(end + 40, last)], scale);
    }

    private void DescribeRivals(int index, Limb limb)
    {
        int slope = Ints.Abs(limb.Fall);
        _values[16] = Share(SteepestOf(0, index, _wave.Last), slope);
        _values[17] = Share(SteepestOf(index + 1, _finder.Count, _lastBeforeP), slope);
    }

    private void DescribeNeighbours(int index, Limb limb)
    {
        int[] v = _values;
        Limb[] limbs = _finder.Limbs;
        int sign = limb.Fall < 0 ? -1 : 1, slope = limb.Fall * sign;
        v[18] = Share(SteepestOf(index + 1, _finder.Count, (limb.EndFine >> Timebase.FineBits) + 30), slope);
        v[19] = index == 0 ? 0 : Share(limbs[index - 1].Fall * sign, slope);
        v[20] = index + 1 == _finder.Count ? 0 : Share(limbs[index + 1].Fall * sign, slope);
        v[21] = Ints.Min(slope * One / (_steepest + (TWave.FallGain / 2)), Largest);
        v[22] = Share(slope, 10 * TWave.FallGain);
    }

    /// <summary>The steepest slope of a run of limbs, as far as a sample.</summary>
    private int SteepestOf(int from, int to, int lastSample)
    {
        Limb[] limbs = _finder.Limbs;
        int steepest = 0;
        for (int i = from; i < to && limbs[i].Steepest <= lastSample; i++)
        {
            int fall = limbs[i].Fall;
            steepest = fall > steepest ? fall : -fall > steepest ? -fall : steepest;
        }

        return steepest;
    }

    private static int Scaled(int microvolts, int scale)
    {
        int value = microvolts * One / scale;
        return value > Largest ? Largest : value < -Largest ? -Largest : value;
    }

    private static int Share(int slope, int other) => slope * One / ((slope < 0 ? -slope : slope) + other);
}

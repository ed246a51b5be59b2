namespace QtPatch.Ecg;

/// <summary>
/// Describes a limb to the ranker in numbers of 1/256, each within ±2. None depends on the lead's polarity, and only
/// one on its size. Changing any of them means fitting the weights again (<c>qtpatch fit</c>).
/// </summary>
internal sealed class LimbFeatures : Job
{
    public const int Count = 25;
    public const int One = 256;

    private const int Largest = One * 3 / 2;

    // Added to divisors, so that ripples on a flat trace do not look large.
    private const int SmallMicrovolts = 20;

    private readonly TWave _wave;
    private readonly LimbFinder _finder;
    private readonly LeadScale _scale;
    private readonly int[] _values = new int[Count];
    private int _onsetMs;
    private int _qrsMs;
    private int _rrMs;
    private int _qtcPer1000;
    private int _index;
    private int _group;

    public LimbFeatures(TWave wave, LimbFinder finder, LeadScale scale)
    {
        _wave = wave;
        _finder = finder;
        _scale = scale;
    }

    public int[] Values => _values;

    public Limb Limb => _finder.Limbs[_index];

    public void SetBeat(int onsetMs, int qrsMs, int rrMs)
    {
        _onsetMs = onsetMs;
        _qrsMs = qrsMs;
        _rrMs = rrMs;
        _qtcPer1000 = Qtc.Correct(QtcFormula.Fridericia, 1000, rrMs);
    }

    public Job Begin(int limbIndex)
    {
        _index = limbIndex;
        _group = 0;
        return this;
    }

    public override Job? Step()
    {
        switch (_group++)
        {
            case 0:
                DescribeTiming(Limb);
                return this;
            case 1:
                DescribeHeights(Limb);
                return this;
            case 2:
                DescribeEarlier(_index, Limb);
                return this;
            default:
                DescribeLater(_index, Limb);
                return Done;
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
        int scale = (_scale.RangeMicrovolts + SmallMicrovolts) * limb.Sign;
        int atPeak = heights[limb.Peak], atEnd = heights[end];
        v[8] = Scaled(atPeak, scale);
        v[9] = Scaled(atEnd, scale);
        v[10] = Ints.Abs(v[9]);
        v[11] = Scaled(atPeak - atEnd, scale);
        v[12] = Scaled(atPeak - heights[Ints.Max(limb.Peak - 20, _wave.First)], scale);
        v[13] = Scaled(atEnd - heights[Ints.Min(end + 8, last)], scale);
        v[14] = Scaled(atEnd - heights[Ints.Min(end + 20, last)], scale);
        v[15] = Scaled(atEnd - heights[Ints.Min(end + 40, last)], scale);
    }

    private void DescribeEarlier(int index, Limb limb)
    {
        Limb[] limbs = _finder.Limbs;
        int steepest = 0, longestReturn = 0;
        for (int i = 0; i < index; i++)
        {
            steepest = Ints.Max(steepest, limbs[i].Slope);
            longestReturn = Ints.Max(longestReturn, limbs[i].Return);
        }

        int[] v = _values;
        v[16] = Share(limb.Slope, 10 * TWave.FallGain);
        v[17] = Share(steepest, limb.Slope);
        v[18] = Share(longestReturn, limb.Return + SmallMicrovolts);
        v[19] = index == 0 ? 0 : Share(limbs[index - 1].Slope, limb.Slope) * limbs[index - 1].Sign * limb.Sign;
    }

    private void DescribeLater(int index, Limb limb)
    {
        Limb[] limbs = _finder.Limbs;
        int steepest = 0, longestReturn = 0, steepestInP = 0, count = _finder.Count, last = _scale.LastBeforeP;
        for (int i = index + 1; i < count; i++)
        {
            Limb later = limbs[i];
            if (later.Steepest <= last)
            {
                steepest = Ints.Max(steepest, later.Slope);
                longestReturn = Ints.Max(longestReturn, later.Return);
            }
            else if (i > index + 1)
            {
                steepestInP = Ints.Max(steepestInP, later.Slope);
            }
        }

        int[] v = _values;
        v[20] = Share(steepest, limb.Slope);
        v[21] = Share(longestReturn, limb.Return + SmallMicrovolts);
        v[22] = index + 1 == count ? 0 : Share(limbs[index + 1].Slope, limb.Slope) * limbs[index + 1].Sign * limb.Sign;

        // A T wave has a P wave after it, and lies further from the next QRS than one.
        v[23] = Share(steepestInP, (limb.Slope / 2) + 1);
        v[24] = Ints.Clamp((_onsetMs + _rrMs - (limb.Peak * Timebase.PeriodMs) - 150) * One / 100, 0, 2 * One);
    }

    private static int Scaled(int microvolts, int scale)
    {
        int value = microvolts * One / scale;
        return value > Largest ? Largest : value < -Largest ? -Largest : value;
    }

    private static int Share(int size, int other) => size * One / (size + other);
}

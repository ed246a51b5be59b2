namespace QtPatch.Ecg;

/// <summary>
/// Describes a limb to the ranker in numbers of 1/256, each within ±2. None depends on the lead's polarity, and only
/// one on its size. Changing any of them means fitting the weights again (<c>qtpatch fit</c>).
/// </summary>
internal sealed class LimbFeatures : Job
{
    public const int Count = 23;
    public const int One = 256;

    private const int Largest = One * 3 / 2;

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
                DescribeRivals(_index, Limb);
                return this;
            default:
                DescribeNeighbours(_index, Limb);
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
        int scale = (_scale.RangeMicrovolts + 20) * limb.Sign, atPeak = heights[limb.Peak], atEnd = heights[end];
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
        int slope = limb.Slope;
        _values[16] = Share(_scale.SteepestOf(0, index, _wave.Last), slope);
        _values[17] = Share(_scale.SteepestOf(index + 1, _finder.Count, _scale.LastBeforeP), slope);
    }

    private void DescribeNeighbours(int index, Limb limb)
    {
        int[] v = _values;
        Limb[] limbs = _finder.Limbs;
        int sign = limb.Sign, slope = limb.Slope;
        v[18] = Share(_scale.SteepestOf(index + 1, _finder.Count, (limb.EndFine >> Timebase.FineBits) + 30), slope);
        v[19] = index == 0 ? 0 : Share(limbs[index - 1].Slope * limbs[index - 1].Sign * sign, slope);
        v[20] = index + 1 == _finder.Count ? 0 : Share(limbs[index + 1].Slope * limbs[index + 1].Sign * sign, slope);
        v[21] = Ints.Min(slope * One / (_scale.SteepestSlope + (TWave.FallGain / 2)), Largest);
        v[22] = Share(slope, 10 * TWave.FallGain);
    }

    private static int Scaled(int microvolts, int scale)
    {
        int value = microvolts * One / scale;
        return value > Largest ? Largest : value < -Largest ? -Largest : value;
    }

    private static int Share(int slope, int other) => slope * One / ((slope < 0 ? -slope : slope) + other);
}

using static QtPatch.Ecg.LimbFeature;

namespace QtPatch.Ecg;

/// <summary>
/// Describes a limb to the ranker in numbers of 1/256, each within ±2. None depends on the lead's polarity. Changing
/// any of them means fitting the weights again (<c>qtpatch fit</c>).
/// </summary>
internal sealed class LimbFeatures
{
    public const int One = 256;

    /// <summary>The QTc at which its feature is 0, and how much more makes it <see cref="One"/>.</summary>
    public const int MiddleQtcMs = 420;
    public const int QtcScaleMs = 200;

    private const int Largest = One * 3 / 2;
    private const int QrsSteps = 8;
    private const int Ms = Timebase.PeriodMs;

    // Added to divisors, so that ripples on a flat trace do not look large.
    private const int SmallMicrovolts = 20;

    // 2 µV a millisecond.
    private const int TypicalSlope = 10 * TWave.FallGain;

    private const int TypicalPMicrovolts = 60;
    private const int TypicalRangeMicrovolts = 200;

    private readonly TWave _wave;
    private readonly LimbFinder _finder;
    private readonly LeadScale _scale;
    private readonly PWave _p;
    private readonly IPacer _pacer;
    private readonly int[] _values = new int[Count];
    private int _onsetMs;
    private int _nextPMs;
    private int _pSign;
    private int _qrsSign;
    private int _rrMs;
    private int _qtcPer1000;

    public LimbFeatures(TWave wave, LimbFinder finder, LeadScale scale, PWave p, IPacer pacer)
    {
        _wave = wave;
        _finder = finder;
        _scale = scale;
        _p = p;
        _pacer = pacer;
    }

    /// <summary>Takes what holds for all the limbs of a lead, once its P wave and scale are known.</summary>
    public void SetLead(AveragedBeat beat, Trace trace)
    {
        _pacer.Pace();
        _onsetMs = beat.OnsetMs;
        _rrMs = beat.RrMs;
        _qtcPer1000 = Ecg.Qtc.Correct(QtcFormula.Fridericia, 1000, _rrMs);
        _nextPMs = _p.IsClear ? Timebase.FineToMs(_p.OnsetFine) + _rrMs : TWaveCheck.NextPMs(beat);

        _pacer.Pace();
        int[] values = _values;
        values[QrsWidth] = (Ints.Clamp(beat.QrsMs, 60, 180) - 100) * One / 100;
        values[PIsClear] = _p.IsClear ? One : 0;
        values[PUnrest] = Share(3 * _p.UnrestMicrovolts, _p.Microvolts + SmallMicrovolts);
        values[PSize] = Share(_p.Microvolts, _scale.RangeMicrovolts + SmallMicrovolts);
        values[LeadRange] = Share(_scale.RangeMicrovolts, TypicalRangeMicrovolts);
        values[Cycle] = Scaled(_rrMs - 800, 500);
        _pSign = _p.Sign * Share(_p.Microvolts, TypicalPMicrovolts);

        _pacer.Pace();
        int sum = 0, sizes = SmallMicrovolts;
        for (int step = 1; step < QrsSteps; step++)
        {
            int height = trace.HeightAt((_onsetMs + (beat.QrsMs * step / QrsSteps)) / Ms);
            sum += height;
            sizes += Ints.Abs(height);
        }

        _qrsSign = sum * One / sizes;
    }

    /// <summary>The features of one of the finder's limbs. They hold until the next call.</summary>
    public int[] Describe(int index)
    {
        Limb limb = _finder.Limbs[index];
        _pacer.Pace();
        DescribeTiming(limb, _values);
        _pacer.Pace();
        DescribeHeights(limb, _values);
        _pacer.Pace();
        DescribeEarlier(index, limb, _values);
        _pacer.Pace();
        DescribeLater(index, limb, _values);
        return _values;
    }

    private static int Scaled(int value, int scale) => Ints.Clamp(value * One / scale, -Largest, Largest);

    private static int Share(int size, int other) => size * One / (size + other);

    private static int Against(Limb neighbour, Limb limb) =>
        Share(neighbour.Slope, limb.Slope) * neighbour.Sign * limb.Sign;

    private void DescribeTiming(Limb limb, int[] values)
    {
        int qtMs = Timebase.FineToMs(limb.EndFine) - _onsetMs;
        int end = limb.EndFine >> Timebase.FineBits;
        values[Qt] = (qtMs - 400) * One / 250;
        values[LimbFeature.Qtc] = Scaled((qtMs * _qtcPer1000 / 1000) - MiddleQtcMs, QtcScaleMs);
        values[RestAfter] = Ints.Clamp(_rrMs - qtMs, 0, 400) * One / 400;
        values[TimeToPeak] = Ints.Min((limb.Peak - _wave.First) * Ms, 200) * One / 200;
        values[TimeToSteepest] = Ints.Min((limb.Steepest - limb.Peak) * Ms, 150) * One / 100;
        values[TimeToEnd] = Ints.Min((end - limb.Steepest) * Ms, 150) * One / 100;
        values[TailTime] = Timebase.FineToMs(limb.LateEndFine - limb.EndFine) * One / 50;
        values[EndBeforeP] = Scaled(_nextPMs - _onsetMs - qtMs, 80);
        values[RoomAfter] = Ints.Min((_wave.Last - end) * Ms, 100) * One / 100;
        values[SignAgainstP] = limb.Sign * _pSign;
        values[SignAgainstQrs] = limb.Sign * _qrsSign;
        values[LevelsOff] = limb.LevelsOff ? One : 0;
        values[PeakBeforeNextQrs] = Ints.Clamp((_onsetMs + _rrMs - (limb.Peak * Ms) - 150) * One / 100, 0, 2 * One);
    }

    private void DescribeHeights(Limb limb, int[] values)
    {
        short[] heights = _wave.Heights;
        int end = limb.EndFine >> Timebase.FineBits, last = _wave.Last;
        int scale = (_scale.RangeMicrovolts + SmallMicrovolts) * limb.Sign;
        int atPeak = heights[limb.Peak], atEnd = heights[end];
        values[PeakHeight] = Scaled(atPeak, scale);
        values[EndHeight] = Scaled(atEnd, scale);
        values[EndOffBaseline] = Ints.Abs(values[EndHeight]);
        values[EndOverRest] = Scaled(atEnd - _p.LevelMicrovolts, scale);
        values[RiseBeforePeak] = Scaled(atPeak - heights[Ints.Max(limb.Peak - (100 / Ms), _wave.First)], scale);
        values[DropIn40Ms] = Scaled(atEnd - heights[Ints.Min(end + (40 / Ms), last)], scale);
        values[DropIn100Ms] = Scaled(atEnd - heights[Ints.Min(end + (100 / Ms), last)], scale);
        values[DropIn200Ms] = Scaled(atEnd - heights[Ints.Min(end + (200 / Ms), last)], scale);
        values[Steepness] = Share(limb.Slope, TypicalSlope);
    }

    private void DescribeEarlier(int index, Limb limb, int[] values)
    {
        Limb[] limbs = _finder.Limbs;
        int steepest = 0, longestReturn = 0;
        for (int i = 0; i < index; i++)
        {
            steepest = Ints.Max(steepest, limbs[i].Slope);
            longestReturn = Ints.Max(longestReturn, limbs[i].Return);
        }

        int area = _scale.AreaUntil(_wave.Last);
        int areaAfter = area - _scale.AreaUntil(limb.EndFine >> Timebase.FineBits);
        values[AreaAfter] = areaAfter * One / (area + SmallMicrovolts);
        values[EarlierSlope] = Share(steepest, limb.Slope);
        values[EarlierReturn] = Share(longestReturn, limb.Return + SmallMicrovolts);
        values[PreviousSlope] = index == 0 ? 0 : Against(limbs[index - 1], limb);
    }

    private void DescribeLater(int index, Limb limb, int[] values)
    {
        Limb[] limbs = _finder.Limbs;
        int count = _finder.Count, lastBeforeP = _scale.LastBeforeP;
        int steepest = 0, longestReturn = 0, steepestInP = 0;
        for (int i = index + 1; i < count; i++)
        {
            Limb later = limbs[i];
            if (later.Steepest <= lastBeforeP)
            {
                steepest = Ints.Max(steepest, later.Slope);
                longestReturn = Ints.Max(longestReturn, later.Return);
            }
            else if (i > index + 1)
            {
                steepestInP = Ints.Max(steepestInP, later.Slope);
            }
        }

        values[LaterSlope] = Share(steepest, limb.Slope);
        values[LaterReturn] = Share(longestReturn, limb.Return + SmallMicrovolts);
        values[NextSlope] = index + 1 == count ? 0 : Against(limbs[index + 1], limb);
        int nextLimb = index + 1 == count ? _wave.Last : limbs[index + 1].Steepest;
        values[TimeToNextLimb] = Ints.Min((nextLimb * Ms) - Timebase.FineToMs(limb.EndFine), 150) * One / 100;
        values[PWaveAfter] = Share(steepestInP, (limb.Slope / 2) + 1);
    }
}

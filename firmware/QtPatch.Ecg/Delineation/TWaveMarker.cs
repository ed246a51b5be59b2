namespace QtPatch.Ecg;

/// <summary>Places the peak and the end of the chosen limb, on the averaged beat and on single beats alike.</summary>
internal sealed class TWaveMarker : Job
{
    // How far a beat's limb may lie from the average's.
    private const int Slack = 40 / Timebase.PeriodMs;
    private const int PeakSlack = 25 / Timebase.PeriodMs;

    private readonly TWave _wave;
    private readonly TEndLocator _locator;
    private readonly TLandmarks _landmarks = new();
    private Stage _stage;

    public TWaveMarker(TWave wave, TEndLocator locator)
    {
        _wave = wave;
        _locator = locator;
    }

    private enum Stage
    {
        Load,
        Steepest,
        Peak,
    }

    /// <summary>Measured, or why the end was not found.</summary>
    public QtStatus Status => _locator.Status;

    public int EndFine => _locator.EndFine;

    /// <summary>Absent if the trace does not turn before the limb.</summary>
    public int PeakFine { get; private set; }

    /// <summary>The limb's steepest fall on this beat.</summary>
    public int Slope => _wave.Falls[_landmarks.Steepest];

    /// <summary>The last sample that was looked at.</summary>
    public int Last => _wave.Last;

    /// <param name="first">The first sample after the QRS.</param>
    /// <param name="last">The last sample that may be used.</param>
    public Job Begin(Trace trace, Limb limb, int first, int last)
    {
        _landmarks.Limb = limb;
        _stage = Stage.Load;
        int end = limb.EndFine >> Timebase.FineBits;
        _wave.Begin(
            trace,
            limb.Sign,
            Ints.Max(limb.Peak - PeakSlack - _locator.SamplesBeforePeak, first),
            Ints.Min(end + Slack + _locator.SamplesAfterEnd, last));
        return this;
    }

    public override Job? Step()
    {
        switch (_stage++)
        {
            case Stage.Load:
                return CallNow(_wave);
            case Stage.Steepest:
                FindSteepest();
                return this;
            default:
                FindPeak();
                return HandOver(_locator.Begin(_wave, _landmarks));
        }
    }

    private void FindSteepest()
    {
        short[] falls = _wave.Falls;
        Limb limb = _landmarks.Limb;
        int last = Ints.Min(Ints.Min(limb.Steepest + Slack, limb.EndFine >> Timebase.FineBits), _wave.Last);
        int best = Ints.Min(Ints.Max(limb.Steepest - Slack, _wave.First), last);
        for (int i = best + 1, steepest = falls[best]; i <= last; i++)
        {
            if (falls[i] > steepest)
            {
                steepest = falls[best = i];
            }
        }

        _landmarks.Steepest = best;
    }

    private void FindPeak()
    {
        const int LongestLimb = 150 / Timebase.PeriodMs;
        short[] falls = _wave.Falls;
        int i = _landmarks.Steepest, first = Ints.Max(_wave.First, i - LongestLimb);
        while (i > first && falls[i] > 0)
        {
            i--;
        }

        _landmarks.Peak = i;
        PeakFine = falls[i] > 0 || i == _landmarks.Steepest
            ? Measure.Absent
            : (i << Timebase.FineBits) + Timebase.Crossing(falls[i], falls[i + 1], 0);
    }
}

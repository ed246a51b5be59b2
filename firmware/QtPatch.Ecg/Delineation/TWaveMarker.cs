namespace QtPatch.Ecg;

/// <summary>Places the peak and the end of the chosen limb, on the averaged beat and on single beats alike.</summary>
internal sealed class TWaveMarker
{
    // How far a beat's limb may lie from the average's.
    private const int Slack = 40 / Timebase.PeriodMs;
    private const int PeakSlack = 25 / Timebase.PeriodMs;
    private const int LongestLimb = 150 / Timebase.PeriodMs;

    private readonly TWave _wave;
    private readonly TEndLocator _locator;
    private readonly IPacer _pacer;

    public TWaveMarker(TEndMethod method, IPacer pacer)
    {
        _wave = new TWave(pacer);
        _locator = TEndLocator.For(method, _wave, pacer);
        _pacer = pacer;
    }

    public int EndFine => _locator.EndFine;

    /// <summary>Absent if the trace does not turn before the limb.</summary>
    public int PeakFine { get; private set; }

    /// <summary>The limb's steepest fall on this beat.</summary>
    public int Slope { get; private set; }

    /// <summary>The samples that were looked at.</summary>
    public int First => _wave.First;

    public int Last => _wave.Last;

    /// <summary>Returns whether the end was found, or why not.</summary>
    /// <param name="limb">The limb as it is on the average.</param>
    /// <param name="first">The first sample after the QRS.</param>
    /// <param name="last">The last sample that may be used.</param>
    public QtStatus Mark(Trace trace, Limb limb, int first, int last)
    {
        _pacer.Pace();
        int end = limb.EndFine >> Timebase.FineBits;
        _wave.Load(
            trace,
            limb.Sign,
            Ints.Max(limb.Peak - PeakSlack - _locator.SamplesBeforePeak, first),
            Ints.Min(end + Slack + _locator.SamplesAfterEnd, last));

        _pacer.Pace();
        short[] falls = _wave.Falls;
        int steepest = FindSteepest(limb.Steepest, end);
        int peak = FindPeak(steepest);
        bool turns = falls[peak] <= 0 && peak != steepest;
        Slope = falls[steepest];
        PeakFine = turns
            ? (peak << Timebase.FineBits) + Timebase.Crossing(falls[peak], falls[peak + 1], 0)
            : Measure.Absent;

        _pacer.Pace();
        return falls[steepest] > 0 ? _locator.Locate(peak, steepest, limb) : QtStatus.FlatT;
    }

    private int FindSteepest(int near, int end)
    {
        short[] falls = _wave.Falls;
        int last = Ints.Min(Ints.Min(near + Slack, end), _wave.Last);
        int best = Ints.Min(Ints.Max(near - Slack, _wave.First), last);
        int steepest = falls[best];
        for (int i = best + 1; i <= last; i++)
        {
            if (falls[i] > steepest)
            {
                steepest = falls[i];
                best = i;
            }
        }

        return best;
    }

    private int FindPeak(int steepest)
    {
        short[] falls = _wave.Falls;
        int first = Ints.Max(_wave.First, steepest - LongestLimb);
        int i = steepest;
        while (i > first && falls[i] > 0)
        {
            i--;
        }

        return i;
    }
}

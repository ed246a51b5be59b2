namespace QtPatch.Ecg;

/// <summary>
/// Times a run of wide beats that are unlike the wearer's own and come at about 120 bpm or more. Such a run may be too
/// slow, or rest too long between its beats, for the <see cref="VentricularWatch"/>.
/// </summary>
internal sealed class WideRhythmWatch
{
    private const int LongestRrMs = 525;
    private const int StartAfterMs = 20_000;
    private const int EndAfterMs = 10_000;

    // The sharpest bend over 20 ms, as a share of that over 60 ms. A narrow QRS gives 70 to 110 %.
    private const int NarrowLag = 20 / Timebase.PeriodMs;
    private const int WideLag = 60 / Timebase.PeriodMs;
    private const int WidePercent = 62;

    private readonly SignalPath _signal;
    private readonly AlertBoard _board;
    private readonly RateHistory _history;
    private readonly IPacer _pacer;
    private readonly Evidence _evidence = new();

    public WideRhythmWatch(SignalPath signal, AlertBoard board, RateHistory history, IPacer pacer)
    {
        _signal = signal;
        _board = board;
        _history = history;
        _pacer = pacer;
    }

    public Run Run { get; } = new();

    public void Forget()
    {
        _evidence.Clear();
        Run.Forget();
    }

    /// <summary>Takes a complex that has an interval, and returns whether it starts or ends the alert.</summary>
    public bool Judge(Complex complex)
    {
        bool isSuspect = complex.RrMs <= LongestRrMs && (!complex.IsLike || _history.IsShapeForeign);
        if (!isSuspect && ((_board.Active | _board.Building) & Alerts.WideRhythm) == 0)
        {
            return false;
        }

        // What the urgent alert has already told is not told again.
        bool isActive = _board.IsActive(Alerts.WideRhythm);
        bool isTold = !isActive && _board.IsActive(Alerts.VentricularRhythm);
        Verdict verdict = isSuspect && !isTold ? Read(complex, isActive) : Verdict.Against;
        if (verdict == Verdict.For)
        {
            bool isFirst = !isActive && _evidence.Ms == 0;
            Run.Add(isFirst, complex.TimeMs - complex.RrMs, complex.TimeMs, 60_000 / complex.RrMs);
            _board.Follow(Alerts.WideRhythm, Run.RateBpm);
        }

        _pacer.Pace();
        int neededMs = isActive ? EndAfterMs : StartAfterMs;
        return _board.Weigh(Alerts.WideRhythm, _evidence, verdict, complex.RrMs, neededMs, complex.TimeMs);
    }

    private Verdict Read(Complex complex, bool isActive)
    {
        // Noise seldom repeats a shape. It starts no alert, and ends none.
        if (!complex.IsKnown)
        {
            return isActive ? Verdict.Unknown : Verdict.Against;
        }

        LeadFilter lead = _signal.Leads[_signal.Scores.BestLead];
        _pacer.Pace();
        int narrow = lead.SharpestBendNear(complex.Index, NarrowLag);
        _pacer.Pace();
        int wide = lead.SharpestBendNear(complex.Index, WideLag);
        return narrow * 100 < wide * WidePercent ? Verdict.For : Verdict.Against;
    }
}

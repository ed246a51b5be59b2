namespace QtPatch.Ecg;

/// <summary>
/// Looks for a fast, wide or disorganised rhythm, a strip of two seconds at a time, and needs no QRS to be found.
/// Motion can make one lead look like that, so a lead that still shows distinct complexes overrules the others.
/// </summary>
internal sealed class VentricularWatch
{
    private const int StripMs = Swing.Samples * Timebase.PeriodMs;
    private const int EndAfterMs = 5 * StripMs;

    // A rate over two seconds is rough, so a little less than the limit counts. Much less keeps an alert going.
    private const int StartRatePercent = 95;
    private const int HoldRatePercent = 80;

    // No wearer is that fast, so it is seldom checked.
    private const int StripsPerSpeedCheck = 5;

    private readonly EcgSettings _settings;
    private readonly SignalPath _signal;
    private readonly AlertBoard _board;
    private readonly RateHistory _history;
    private readonly IPacer _pacer;
    private readonly Swing[] _swings;
    private readonly StripJudge _judge = new();
    private readonly Evidence _evidence = new();
    private bool _hasGap;
    private int _stripsSinceSpeedCheck;

    public VentricularWatch(
        EcgSettings settings, SignalPath signal, AlertBoard board, RateHistory history, IPacer pacer)
    {
        _settings = settings;
        _signal = signal;
        _board = board;
        _history = history;
        _pacer = pacer;
        _swings = new Swing[signal.Leads.Length];
        for (int lead = 0; lead < _swings.Length; lead++)
        {
            _swings[lead] = new Swing(signal.Leads[lead].History, pacer);
        }
    }

    public int DueIndex { get; private set; }

    public bool IsLastStripVentricular { get; private set; }

    /// <summary>Whether a lead rested between its complexes.</summary>
    public bool IsLastStripCalm { get; private set; }

    /// <summary>The detector would find only some of the beats, and so a false rate.</summary>
    public bool IsFarTooFast { get; private set; }

    public Run Run { get; } = new();

    public void ResumeAt(int index)
    {
        IsLastStripVentricular = _hasGap = false;
        DueIndex = index + Swing.Samples + EcgChain.BlockSamples;
    }

    /// <summary>The step at a gap can hide these rhythms, but cannot pass for one.</summary>
    public void NoteGap() => _hasGap = true;

    public void Forget()
    {
        _evidence.Clear();
        Run.Forget();
    }

    /// <summary>Judges the strip that has just ended, and returns whether that starts or ends the alert.</summary>
    /// <param name="provenLeads">A bit for each lead that is known to be on a heart.</param>
    public bool Judge(int provenLeads)
    {
        bool isActive = _board.IsActive(Alerts.VentricularRhythm);
        long nowMs = _signal.Clock.ShownMs(_signal.Index);
        Verdict verdict = Read(isActive, provenLeads, nowMs);
        _pacer.Pace();
        if (verdict != Verdict.Unknown)
        {
            _board.RhythmJudgedAtMs = nowMs;
        }

        IsLastStripVentricular = verdict == Verdict.For;
        if (IsLastStripVentricular)
        {
            Run.Add(!isActive && _evidence.Ms == 0, nowMs - StripMs, nowMs, _judge.RateBpm);
        }

        // The alert ends only after an unbroken run of other strips.
        if (isActive && IsLastStripVentricular)
        {
            _evidence.Clear();
        }

        int neededMs = isActive ? EndAfterMs : (_settings.VentricularSeconds * 1000) - (StripMs / 2);
        return _board.Weigh(Alerts.VentricularRhythm, _evidence, verdict, StripMs, neededMs, nowMs);
    }

    private Verdict Read(bool isActive, int provenLeads, long nowMs)
    {
        int endIndex = _signal.Index;
        int leadMask = _signal.Contact.MaskSince(endIndex - Swing.Samples);
        bool isWhole = (leadMask & provenLeads) != 0 && !_hasGap;
        DueIndex = endIndex + Swing.Samples;
        _hasGap = false;
        IsLastStripCalm = HasDistinctComplexes(leadMask, endIndex);
        if (++_stripsSinceSpeedCheck == StripsPerSpeedCheck)
        {
            int best = _signal.Scores.BestLead;
            _stripsSinceSpeedCheck = 0;
            bool isRestless = !IsLastStripCalm && (leadMask & (1 << best)) != 0;
            IsFarTooFast = isRestless && StripJudge.IsFarTooFast(_swings[best], wasBefore: IsFarTooFast);
        }

        if (!IsLastStripCalm && HasVentricularLead(leadMask, isActive, nowMs))
        {
            return Verdict.For;
        }

        return isWhole ? Verdict.Against : Verdict.Unknown;
    }

    /// <summary>The cheap test. In a normal rhythm it ends with the first lead.</summary>
    private bool HasDistinctComplexes(int leadMask, int endIndex)
    {
        for (int lead = 0; lead < _swings.Length; lead++)
        {
            if ((leadMask & (1 << lead)) != 0)
            {
                _swings[lead].MeasureSlopes(endIndex);
                if (StripJudge.HasDistinctComplexes(_swings[lead]))
                {
                    return true;
                }
            }
        }

        return false;
    }

    private bool HasVentricularLead(int leadMask, bool isActive, long nowMs)
    {
        int leastBpm = _settings.VentricularRateBpm * (isActive ? HoldRatePercent : StartRatePercent) / 100;
        for (int lead = 0; lead < _swings.Length; lead++)
        {
            if ((leadMask & (1 << lead)) == 0 || !_judge.IsVentricular(_swings[lead], leastBpm, isActive))
            {
                continue;
            }

            if (isActive || !_judge.CouldBeExercise || !_history.IsExercise(nowMs))
            {
                return true;
            }

            _history.SuspectExercise(nowMs);
        }

        return false;
    }
}

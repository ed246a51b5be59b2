namespace QtPatch.Ecg;

/// <summary>
/// Looks for a fast, wide or disorganised rhythm, a strip of two seconds at a time. A normal ECG rests between
/// short, steep complexes. In these rhythms it never rests, has no sharp corners, and swings fast. Motion can do that
/// to one lead, so a lead that still shows distinct complexes overrules the others.
/// </summary>
internal sealed class VentricularWatch
{
    private const int StripMs = Swing.Samples * Timebase.PeriodMs;
    private const int EndAfterMs = 5 * StripMs;

    // A mean slope under this is a trace of some 80 µV from peak to peak, whose shape says nothing.
    private const int LeastSlopeMicrovolts = 25;

    // The mean slope as a share of the steepest. It is about 12 % in sinus rhythm, and 64 % in a sine.
    private const int DistinctPercent = 19;
    private const int WidePercent = 22;
    private const int RestlessPercent = 30;

    private const int FibrillationBpm = 200;
    private const int FastestRepeatBpm = 270;
    private const int SlowestRepeatBpm = 75;

    // How far a cycle may differ from the last: in a rhythm that twists, and in one that rests between its complexes.
    private const int RoughMismatchPercent = 52;
    private const int CloseMismatchPercent = 35;

    // A cycle that matches this well is the true one. Otherwise a slower one is, if its mismatch is under this share.
    private const int ExactMismatchPercent = 20;
    private const int SlowerCyclePercent = 66;

    // Narrow complexes and muscle noise are sharper than this.
    private const int MostSharpnessPercent = 220;

    // A rate over two seconds is rough, so a little less than the limit counts. Much less keeps an alert going.
    private const int StartRatePercent = 95;
    private const int HoldRatePercent = 80;

    private readonly EcgSettings _settings;
    private readonly SignalPath _signal;
    private readonly AlertBoard _board;
    private readonly IPacer _pacer;
    private readonly Swing[] _swings;
    private readonly Evidence _evidence = new();
    private bool _hasGap;

    public VentricularWatch(EcgSettings settings, SignalPath signal, AlertBoard board, IPacer pacer)
    {
        _settings = settings;
        _signal = signal;
        _board = board;
        _pacer = pacer;
        _swings = new Swing[signal.Leads.Length];
        for (int lead = 0; lead < _swings.Length; lead++)
        {
            _swings[lead] = new Swing(signal.Leads[lead].History, pacer);
        }
    }

    public int DueIndex { get; private set; }

    public bool IsLastStripVentricular { get; private set; }

    /// <summary>Of the last strip that was ventricular.</summary>
    public int RateBpm { get; private set; }

    public void ResumeAt(int index)
    {
        IsLastStripVentricular = _hasGap = false;
        DueIndex = index + Swing.Samples + EcgChain.BlockSamples;
    }

    /// <summary>The step at a gap can hide these rhythms, but cannot pass for one.</summary>
    public void NoteGap() => _hasGap = true;

    public void Forget() => _evidence.Clear();

    /// <summary>Judges the strip that has just ended, and returns whether that starts or ends the alert.</summary>
    public bool Judge()
    {
        bool isActive = _board.IsActive(Alerts.VentricularRhythm);
        Verdict verdict = Read(isActive);
        _pacer.Pace();
        long nowMs = _signal.Clock.ShownMs(_signal.Index);
        if (verdict != Verdict.Unknown)
        {
            _board.RhythmJudgedAtMs = nowMs;
        }

        // The alert ends only after an unbroken run of other strips.
        IsLastStripVentricular = verdict == Verdict.For;
        if (isActive && IsLastStripVentricular)
        {
            _evidence.Clear();
        }

        int neededMs = isActive ? EndAfterMs : (_settings.VentricularSeconds * 1000) - (StripMs / 2);
        return _board.Weigh(Alerts.VentricularRhythm, _evidence, verdict, StripMs, neededMs, nowMs);
    }

    private Verdict Read(bool isActive)
    {
        int endIndex = _signal.Index;
        int leadMask = _signal.Contact.MaskSince(endIndex - Swing.Samples);
        bool isWhole = leadMask != 0 && !_hasGap;
        DueIndex = endIndex + Swing.Samples;
        _hasGap = false;
        if (!HasDistinctComplexes(leadMask, endIndex) && HasFastWideLead(leadMask, isActive))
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
            Swing swing = _swings[lead];
            if ((leadMask & (1 << lead)) != 0)
            {
                swing.MeasureSlopes(endIndex);
                if (swing.MeanSlopeMicrovolts >= LeastSlopeMicrovolts && swing.UnrestPercent <= DistinctPercent)
                {
                    return true;
                }
            }
        }

        return false;
    }

    private bool HasFastWideLead(int leadMask, bool isActive)
    {
        int leastBpm = _settings.VentricularRateBpm * (isActive ? HoldRatePercent : StartRatePercent) / 100;
        for (int lead = 0; lead < _swings.Length; lead++)
        {
            if ((leadMask & (1 << lead)) != 0 && IsFastAndWide(_swings[lead], leastBpm, isActive))
            {
                return true;
            }
        }

        return false;
    }

    private bool IsFastAndWide(Swing swing, int leastBpm, bool isActive)
    {
        if (swing.MeanSlopeMicrovolts < LeastSlopeMicrovolts || swing.UnrestPercent < WidePercent)
        {
            return false;
        }

        if (swing.MeasureSharpnessPercent() > MostSharpnessPercent)
        {
            return false;
        }

        int rateBpm = swing.MeasureRateBpm();
        if (rateBpm < leastBpm)
        {
            return false;
        }

        bool isRestless = swing.UnrestPercent >= RestlessPercent;
        return (isActive && isRestless) || HasFastCycle(swing, rateBpm, leastBpm, isRestless);
    }

    /// <summary>The dearest test: whether the swings are a fast heart's, and not motion or a tall T.</summary>
    private bool HasFastCycle(Swing swing, int swingBpm, int leastBpm, bool isRestless)
    {
        swing.KeepSlopes();
        int mismatchPercent = swing.FindRepeat(leastBpm, FastestRepeatBpm, out int repeatBpm);

        // Only fibrillation has no order, and it is both restless and very fast.
        bool repeats = mismatchPercent <= (isRestless ? RoughMismatchPercent : CloseMismatchPercent);
        if (!repeats && !(isRestless && swingBpm >= FibrillationBpm))
        {
            return false;
        }

        // A tall T wave swings as the QRS does, and so doubles the count.
        if (mismatchPercent > ExactMismatchPercent
            && swing.FindRepeat(SlowestRepeatBpm, leastBpm - 1, out _) * 100 < mismatchPercent * SlowerCyclePercent)
        {
            return false;
        }

        RateBpm = repeats ? repeatBpm : swingBpm;
        return true;
    }
}

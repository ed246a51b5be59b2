namespace QtPatch.Ecg;

/// <summary>
/// Looks for seconds in which no lead bends as sharply as a beat. Noise bends too, so it is never taken for a pause.
/// The detector is not asked, because it turns its gain up in a silence until it finds the P waves.
/// </summary>
/// <remarks>It looks only when a pause could be complete, and then back to the last beat, so it costs little.</remarks>
internal sealed class PauseWatch
{
    private const int Lag = LeadFilter.BendLag;
    private const int Step = LeadFilter.Quad;
    private const int StepsPerPace = 16;

    // The last sharp bend may be a T wave's, so the QRS is the sharpest one within this time before it.
    private const int BeatSamples = 400 / Timebase.PeriodMs;

    // The longest wait is well within the history.
    private const int LongestWaitSamples = 4000 / Timebase.PeriodMs;
    private const int ShortestWaitSamples = 1000 / Timebase.PeriodMs;

    // Silences on both sides of a break add up, but only those too long to lie between two ordinary beats.
    private const int LeastSilenceSamples = 1600 / Timebase.PeriodMs;

    // A lead that was off for this long may have been moved, or not be back on the skin at all.
    private const int MovedSamples = 1500 / Timebase.PeriodMs;

    // No heart moves the level so far, and keeps it there.
    private const int LeapMicrovolts = 2500;

    private readonly EcgSettings _settings;
    private readonly SignalPath _signal;
    private readonly AlertBoard _board;
    private readonly VentricularWatch _strips;
    private readonly IPacer _pacer;
    private readonly BeatSizes _sizes;
    private readonly Evidence _silence = new();
    private readonly Recovery _recovery = new();
    private int _lookedIndex;
    private int _silentSinceIndex;
    private int _countedIndex;
    private long _relearnAfterMs;

    public PauseWatch(EcgSettings settings, SignalPath signal, AlertBoard board, VentricularWatch strips, IPacer pacer)
    {
        _settings = settings;
        _signal = signal;
        _board = board;
        _strips = strips;
        _pacer = pacer;
        _sizes = new BeatSizes(signal, pacer);
    }

    public int DueIndex { get; private set; }

    public int LengthMs => _recovery.LongestPauseMs;

    /// <summary>Once a pause has begun, a lead need not prove that it is on the heart.</summary>
    public int ProvenLeads => IsInPause ? -1 : _sizes.ProvenLeads;

    private bool IsInPause => ((_board.Active | _board.Building) & Alerts.Pause) != 0;

    public void ResumeAt(int index)
    {
        // A bend that reached back across the break would be its step.
        _lookedIndex = _silentSinceIndex = _countedIndex = index + (2 * Lag) + Step;
        DueIndex = _lookedIndex + LeastSilenceSamples;
    }

    public void Forget()
    {
        _silence.Clear();
        _recovery.Forget();
        _sizes.ForgetWearer();
    }

    /// <summary>Looks, and returns whether that starts or ends the alert.</summary>
    public bool Judge()
    {
        Look();
        if (_silence.Ms < _settings.PauseMs)
        {
            return _board.IsActive(Alerts.Pause) && HasEnded() && _board.Set(Alerts.Pause, false);
        }

        _recovery.NoteSilence();
        if (!_board.Set(Alerts.Pause, true))
        {
            return false;
        }

        long nowMs = _signal.Clock.ShownMs(_signal.Index);
        _recovery.Begin(nowMs - _silence.Ms, _silence.Ms);
        _relearnAfterMs = nowMs + QtWindow.FullDurationMs;
        return true;
    }

    public void Add(Complex complex, bool hasShapeChanged)
    {
        if (!IsInPause)
        {
            _sizes.Learn(complex);
            return;
        }

        if (_board.QtReadAtMs > _relearnAfterMs && _board.IsActive(Alerts.Pause))
        {
            // A whole window has had a QRS and a T wave, so this is a heart, however its beats have changed.
            _relearnAfterMs = _board.QtReadAtMs;
            _sizes.Forget(-1, keepsProof: true);
            _recovery.IsShapeInDoubt = false;
        }
        else if (hasShapeChanged)
        {
            _recovery.IsShapeInDoubt = true;
        }

        if (_board.IsActive(Alerts.Pause) && _sizes.IsLargeEnough(complex))
        {
            _pacer.Pace();
            _recovery.Add(complex, _signal.Scores.HasNoise, _strips.IsLastStripCalm);
        }
    }

    /// <summary>Counts the time since the last look.</summary>
    public void Look()
    {
        int index = _signal.Index;
        int samples = index - _lookedIndex;
        if (samples <= 0)
        {
            return;
        }

        int offMask = ~_signal.Contact.Mask & ((1 << _signal.Leads.Length) - 1);
        if (offMask != 0 && samples >= MovedSamples)
        {
            _sizes.Forget(offMask, keepsProof: IsInPause);
        }

        int leadMask = _signal.Contact.MaskSince(_lookedIndex);
        if ((leadMask & ProvenLeads) == 0)
        {
            Count(Verdict.Unknown, samples);
            ResumeAt(index);
        }
        else
        {
            CountSilence(leadMask, index);
        }

        _board.SetBuilding(Alerts.Pause, _silence.Ms > 0);
    }

    /// <summary>A ventricular rhythm ends a pause too, and its own alert keeps the alarm going.</summary>
    private bool HasEnded()
    {
        if (!_strips.IsLastStripVentricular || !_board.IsActive(Alerts.VentricularRhythm))
        {
            return _recovery.IsComplete;
        }

        if (_strips.Run.LengthMs != Measure.Absent)
        {
            _recovery.NoteBeatAt(_signal.Clock.ShownMs(_signal.Index) - _strips.Run.LengthMs);
        }

        return true;
    }

    private void CountSilence(int leadMask, int index)
    {
        bool hasBeat = false;
        for (int lead = 0; lead < _signal.Leads.Length; lead++)
        {
            hasBeat |= (leadMask & (1 << lead)) != 0 && FindLastBeat(lead, index);
        }

        _pacer.Pace();
        if (hasBeat)
        {
            _silence.Clear();
            _countedIndex = _silentSinceIndex;
        }

        // Fibrillation may have no sharp bend, but it is no silence.
        if (index - _silentSinceIndex >= LeastSilenceSamples && !_strips.IsLastStripVentricular)
        {
            bool isOnHeart = IsInPause || HasSteadyLead(leadMask, index);
            Count(isOnHeart ? Verdict.For : Verdict.Unknown, index - _countedIndex);
            _countedIndex = index;
        }

        int leftSamples = ((_settings.PauseMs - _silence.Ms) / Timebase.PeriodMs) - (index - _countedIndex);
        bool isInHaste = leftSamples <= 0 || _board.IsActive(Alerts.Pause);
        _lookedIndex = index;
        DueIndex = index + (isInHaste ? ShortestWaitSamples : Ints.Min(leftSamples, LongestWaitSamples));
    }

    /// <summary>A lead that goes silent with a leap has hit the rail, and must prove itself again.</summary>
    private bool HasSteadyLead(int leadMask, int endIndex)
    {
        for (int lead = 0; lead < _signal.Leads.Length; lead++)
        {
            _pacer.Pace();
            if (HasLeapt(_signal.Leads[lead].History, endIndex))
            {
                _sizes.Forget(1 << lead, keepsProof: false);
            }
        }

        return (leadMask & _sizes.ProvenLeads) != 0;
    }

    /// <summary>Compares the level before the last bend with that from after its T wave on.</summary>
    private bool HasLeapt(short[] history, int endIndex)
    {
        int sinceSamples = Ints.Min(endIndex - _silentSinceIndex, LongestWaitSamples + BeatSamples);
        int before = history[(endIndex - sinceSamples - (BeatSamples / 2)) & LeadFilter.HistoryMask];
        int lowest = 0, highest = 0;
        for (int back = 1; back < sinceSamples - BeatSamples; back += BeatSamples / 2)
        {
            int level = (short)(history[(endIndex - back) & LeadFilter.HistoryMask] - before);
            lowest = level < lowest ? level : lowest;
            highest = level > highest ? level : highest;
        }

        return highest - lowest >= LeapMicrovolts;
    }

    private void Count(Verdict verdict, int samples) =>
        _silence.Add(verdict, samples * Timebase.PeriodMs, _settings.PauseMs, _signal.Clock.ShownMs(_signal.Index));

    /// <summary>Looks back as far as the last look did not see.</summary>
    private bool FindLastBeat(int lead, int endIndex)
    {
        short[] y = _signal.Leads[lead].History;
        int least = _sizes.LeastBend(lead);
        int steps = (endIndex - _lookedIndex) / Step;
        for (int step = 0; step < steps; step++)
        {
            if (step % StepsPerPace == 0)
            {
                _pacer.Pace();
            }

            int index = endIndex - 1 - (step * Step);
            if (LeadFilter.BendAt(y, index) >= least)
            {
                TakeBeatBefore(y, index);
                return true;
            }
        }

        return false;
    }

    private void TakeBeatBefore(short[] history, int lastIndex)
    {
        _pacer.Pace();
        int sharpest = 0, peakIndex = lastIndex;
        for (int back = 0; back <= BeatSamples; back += Step)
        {
            int bend = LeadFilter.BendAt(history, lastIndex - back);
            if (bend > sharpest)
            {
                sharpest = bend;
                peakIndex = lastIndex - back - Lag;
            }
        }

        if (peakIndex - _silentSinceIndex > 0)
        {
            _silentSinceIndex = peakIndex;
        }
    }
}

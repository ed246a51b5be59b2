namespace QtPatch.Ecg;

/// <summary>
/// Takes one classified beat to its result: screens it, adds it to the window's average if it is fit for that, places
/// its marks as the guide says, and reports it.
/// </summary>
internal sealed class BeatMeasurer
{
    // The start of an older beat may have left the history.
    private const int OldestSamples = LeadFilter.HistoryLength - AveragedBeat.AlignmentIndex - 96;
    private const int FilterSamples = 6;

    private readonly EcgSettings _settings;
    private readonly SignalPath _signal;
    private readonly OpenWindow _window;
    private readonly Guide _guide;
    private readonly IEcgListener _listener;
    private readonly IPacer _pacer;
    private readonly BeatCut _cut;
    private readonly EctopicOnset _ectopicOnset;
    private readonly NoiseGauge[] _gauges;
    private readonly Beat _beat = new();
    private readonly AverageTurns _turns;
    private int _signalStartIndex;

    public BeatMeasurer(
        EcgSettings settings, SignalPath signal, OpenWindow window, Guide guide, IEcgListener listener, IPacer pacer)
    {
        _settings = settings;
        _signal = signal;
        _window = window;
        _guide = guide;
        _listener = listener;
        _pacer = pacer;
        _cut = new BeatCut(signal);
        _turns = new AverageTurns(guide, window);
        _ectopicOnset = new EctopicOnset(signal.Leads, pacer);
        _gauges = new NoiseGauge[settings.LeadCount];
        for (int lead = 0; lead < _gauges.Length; lead++)
        {
            _gauges[lead] = new NoiseGauge();
        }
    }

    public void SignalStartsAt(int index) => _signalStartIndex = index + FilterSamples;

    /// <summary>The usual QRS is now another, so what was learnt from the old one no longer holds.</summary>
    public void ForgetShape()
    {
        _pacer.Pace();
        _window.ClearSums();
        _guide.Forget();
        foreach (NoiseGauge gauge in _gauges)
        {
            gauge.Forget();
        }
    }

    public void MeasureBefore(Complex complex, Complex next)
    {
        QtStatus reasonIfCut = next.IsPremature ? QtStatus.BeforePremature : QtStatus.TFusedWithP;
        MeasureUntil(complex, next, LastSampleBefore(next), reasonIfCut);
    }

    /// <summary>For a beat that no other follows before the signal ends at an index.</summary>
    /// <param name="reasonIfCut">The reason to give if its T wave is cut short.</param>
    public void MeasureLast(Complex complex, int endIndex, QtStatus reasonIfCut) =>
        MeasureUntil(complex, next: null, endIndex, reasonIfCut);

    private int LastSampleBefore(Complex next)
    {
        // A QRS that is on time and unlike only for its lost samples has the usual P wave, which is not level.
        if (next.IsLike || (next.IsBridged && !next.IsPremature))
        {
            return next.Index + _guide.LevelOffset;
        }

        bool isEveryBeatCut = next.IsPremature && !_window.HasEnoughWholeBeats;
        return isEveryBeatCut ? _ectopicOnset.Before(next.Index) : next.Index + EctopicOnset.SafeOffset;
    }

    private void MeasureUntil(Complex complex, Complex? next, int endIndex, QtStatus reasonIfCut)
    {
        _pacer.Pace();
        _beat.ClearMarks();
        if (_window.Tally.BeatCount == 0)
        {
            _turns.Restart();
        }

        int contactMask = _signal.Contact.MaskSince(complex.Index + _guide.LevelOffset);
        QtStatus screening = Screen(complex, next, contactMask);
        if (screening != QtStatus.Measured)
        {
            if (complex.IsBridged && screening == QtStatus.SamplesLost)
            {
                _turns.PassOver();
            }

            Report(complex, screening, screening);
            return;
        }

        _pacer.Pace();
        _cut.Take(complex.Index, _guide.LevelOffset, endIndex, endIsLevel: next != null && !next.IsPremature);
        int leadMask = CleanLeads(contactMask & complex.LikeLeadMask);
        bool isCutShort = next != null && next.IsPremature;
        bool joins = _turns.Takes(_cut, next != null && IsFitForAverage(complex, next), isCutShort);
        if (leadMask == 0)
        {
            screening = next == null ? reasonIfCut : QtStatus.Noisy;
            Report(complex, screening, screening);
            return;
        }

        _window.PeakFine = complex.PeakFine;
        if (joins && isCutShort)
        {
            _window.CutBeats.Add(_cut, leadMask, _gauges, _window.Timing.TypicalRrMs);
        }
        else if (joins)
        {
            _window.WholeBeats.Add(_cut, leadMask, _gauges, next!.RrMs);
        }

        _pacer.Pace();
        _guide.DropIfStale(complex.TimeMs, _signal.Contact.Mask);
        QtStatus status = isCutShort && !_guide.IsForBigeminy
            ? QtStatus.BeforePremature
            : Mark(complex, leadMask, reasonIfCut);
        Report(complex, isCutShort ? QtStatus.BeforePremature : screening, status);
    }

    private QtStatus Mark(Complex complex, int leadMask, QtStatus reasonIfCut)
    {
        int levelAt = AveragedBeat.AlignmentIndex + _guide.LevelOffset;
        bool hasLostOnset = complex.IsBridged || _cut.IsBridged(levelAt - 1, AveragedBeat.AlignmentIndex);
        return hasLostOnset ? QtStatus.SamplesLost : _guide.Mark(_beat, _cut, leadMask, complex.PeakFine, reasonIfCut);
    }

    /// <summary>Why the beat has no QT, as far as can be told without looking at its T wave.</summary>
    private QtStatus Screen(Complex complex, Complex? next, int contactMask)
    {
        if (_window.Tally.IsVentricular)
        {
            return QtStatus.VentricularRhythm;
        }

        if (_window.Tally.IsFarTooFast)
        {
            return QtStatus.RateTooHigh;
        }

        if ((complex.IsBridged && !complex.IsLike)
            || IsBeforeSignal(complex.Index + _guide.LevelOffset)
            || _signal.Index - complex.Index > OldestSamples)
        {
            return QtStatus.SamplesLost;
        }

        if (contactMask == 0)
        {
            return _signal.Contact.State == SignalEvent.OverRange ? QtStatus.OverRange : QtStatus.LeadsOff;
        }

        if (!complex.IsLike)
        {
            QtStatus reason = _guide.HasShape ? QtStatus.Ectopic : QtStatus.Starting;
            return _signal.Scores.IsNoisy ? QtStatus.Noisy : reason;
        }

        if (complex.IsPremature)
        {
            return QtStatus.Ectopic;
        }

        if (_window.Timing.IsTooFast)
        {
            return QtStatus.RateTooHigh;
        }

        // A premature beat may lie on this T wave, so it is used only for want of better.
        bool isSpare = next != null && next.IsPremature && !_guide.IsForBigeminy && _window.HasEnoughWholeBeats;
        return isSpare ? QtStatus.BeforePremature : QtStatus.Measured;
    }

    // An age far below zero is an old one that has wrapped.
    private bool IsBeforeSignal(int index) => index - _signalStartIndex is < 0 and > -LeadFilter.HistoryLength;

    /// <summary>The average holds the P wave too, so it needs more signal before the beat than marks do.</summary>
    private bool IsFitForAverage(Complex complex, Complex next) =>
        next.RrMs != Measure.Absent
        && _window.WholeBeats.Count < LeadSum.MostBeats
        && !IsBeforeSignal(complex.Index - AveragedBeat.AlignmentIndex);

    private int CleanLeads(int leadMask)
    {
        int quietEnd = _guide.QuietEnd(_cut.Length);
        bool isTChanging = true;
        for (int lead = 0; lead < _gauges.Length; lead++)
        {
            _pacer.Pace();
            if ((leadMask & (1 << lead)) != 0
                && !_gauges[lead].Accepts(_cut.Traces[lead], _guide.FirstOfT, quietEnd, _guide.ShiftMicrovolts))
            {
                leadMask &= ~(1 << lead);
            }

            isTChanging &= _gauges[lead].IsOnlyTChanging;
        }

        _pacer.Pace();
        _window.IsTChanging = isTChanging;
        return leadMask;
    }

    /// <param name="screening">Why the beat was unfit for the average, if it was.</param>
    private void Report(Complex complex, QtStatus screening, QtStatus status)
    {
        _pacer.Pace();
        if (complex.RrMs != Measure.Absent && complex.IsRrTrusted)
        {
            _window.SmoothedRr.Add(complex.TimeMs, complex.RrMs);
        }

        bool isBigeminy = screening == QtStatus.BeforePremature && status == QtStatus.Measured;
        Beat beat = _beat;
        beat.Status = status == QtStatus.Noisy && _window.IsTChanging ? QtStatus.ChangingT : status;
        beat.TimeMs = complex.TimeMs;
        bool isOfHeart = _guide.Status != QtStatus.NoEcg && !_window.Tally.IsFarTooFast;
        beat.RrMs = complex.IsRrExact && isOfHeart ? complex.RrMs : Measure.Absent;
        beat.Notes = _window.NotesFor(beat.QrsMs, isBigeminy, _settings);
        beat.QtcMs = Qtc.Correct(_settings.QtcFormula, beat.QtMs, _window.SmoothedRr.RrMs);
        _window.Tally.Add(complex, screening);
        _listener.OnBeat(beat);
    }
}

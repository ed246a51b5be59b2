namespace QtPatch.Ecg;

/// <summary>
/// Takes one classified beat to its result: screens it, adds it to the window's average if it is fit for that, has
/// the guide place its marks, and reports it.
/// </summary>
internal sealed class BeatMeasurer : Job
{
    // An ectopic QRS may be wide, so the level before it is sought further back.
    private const int UnlikeLevelOffset = -130 / Timebase.PeriodMs;

    // The beat must not be overwritten while it is being read.
    private const int OldestSamples = LeadFilter.HistoryLength - AveragedBeat.AlignmentIndex - 96;
    private const int FilterSamples = 6;

    private readonly EcgSettings _settings;
    private readonly SignalPath _signal;
    private readonly OpenWindow _window;
    private readonly Guide _guide;
    private readonly IEcgListener _listener;
    private readonly BeatCut _cut;
    private readonly NoiseGauge[] _gauges;
    private readonly Beat _beat = new();
    private Complex _complex = null!;
    private Complex? _next;
    private QtStatus _screening;
    private QtStatus _endCause;
    private int _signalStartIndex;
    private int _endIndex;
    private int _leadMask;
    private int _lead;
    private bool _joinsAverage;
    private Stage _stage;

    public BeatMeasurer(EcgSettings settings, SignalPath signal, OpenWindow window, Guide guide, IEcgListener listener)
    {
        _settings = settings;
        _signal = signal;
        _window = window;
        _guide = guide;
        _listener = listener;
        _cut = new BeatCut(signal.Leads);
        _gauges = new NoiseGauge[settings.LeadCount];
        for (int lead = 0; lead < _gauges.Length; lead++)
        {
            _gauges[lead] = new NoiseGauge();
        }
    }

    private enum Stage
    {
        Screen,
        Cut,
        Gauge,
        Add,
        Mark,
        Describe,
        Report,
    }

    public void SignalStartsAt(int index) => _signalStartIndex = index + FilterSamples;

    /// <summary>The usual QRS is now another, so what was learnt from the old one no longer holds.</summary>
    public void ForgetShape()
    {
        _window.Sum.Clear();
        _guide.Forget();
        foreach (NoiseGauge gauge in _gauges)
        {
            gauge.Forget();
        }
    }

    public Job Begin(Complex complex, Complex next)
    {
        BeginLast(complex, next.Index + (next.IsLike ? _guide.LevelOffset : UnlikeLevelOffset), QtStatus.TFusedWithP);
        _next = next;
        return this;
    }

    /// <summary>For a beat that no other follows before the signal ends at an index.</summary>
    /// <param name="cause">The reason to give if its T wave is cut short.</param>
    public Job BeginLast(Complex complex, int endIndex, QtStatus cause)
    {
        _complex = complex;
        _next = null;
        _endIndex = endIndex;
        _endCause = cause;
        _stage = Stage.Screen;
        return this;
    }

    public override Job? Step()
    {
        switch (_stage++)
        {
            case Stage.Screen:
                _beat.ClearMarks();
                return (_screening = Screen()) == QtStatus.Measured ? this : Refuse(_screening);
            case Stage.Cut:
                Cut();
                return this;
            case Stage.Gauge:
                Gauge(_lead);
                _stage = ++_lead < _gauges.Length ? Stage.Gauge : Stage.Add;
                return this;
            case Stage.Add:
                return Add();
            case Stage.Mark:
                QtStatus status = _guide.StatusAt(_complex.TimeMs, _signal.Contact.Mask);
                return status == QtStatus.Measured
                    ? Call(_guide.Marker.Begin(_beat, _cut, _leadMask, _complex.PeakFine, _endCause))
                    : Refuse(status);
            case Stage.Describe:
                Describe();
                return this;
            default:
                _window.Tally.Add(_complex.RrMs, _screening);
                _listener.OnBeat(_beat);
                return Done;
        }
    }

    private QtStatus Screen()
    {
        Complex complex = _complex;
        int levelIndex = complex.Index + _guide.LevelOffset, contactMask = _signal.Contact.MaskSince(levelIndex);
        _leadMask = contactMask & complex.LikeLeadMask;
        return IsBeforeSignal(levelIndex) || _signal.Index - complex.Index > OldestSamples ? QtStatus.SamplesLost
            : contactMask == 0 ? (_signal.Contact.Outage == QtStatus.OverRange ? QtStatus.OverRange : QtStatus.LeadsOff)
            : !complex.IsLike && _signal.Scores.IsNoisy ? QtStatus.Noisy
            : !complex.IsLike && !_guide.HasShape ? QtStatus.Starting
            : !complex.IsLike || complex.IsPremature ? QtStatus.Ectopic
            : _window.Rhythm.IsTooFast ? QtStatus.RateTooHigh
            : _next != null && _next.IsPremature ? QtStatus.BeforePremature
            : QtStatus.Measured;
    }

    // An age far below zero is an old one that has wrapped.
    private bool IsBeforeSignal(int index) => index - _signalStartIndex is < 0 and > -LeadFilter.HistoryLength;

    private void Cut()
    {
        _cut.Take(_complex.Index, _guide.LevelOffset, _endIndex, _next != null);
        _lead = 0;

        // The average also holds the P wave, so it needs more of the signal before the beat than the marks do. While
        // the signal is clear, a beat that follows one that joined it is left out.
        _joinsAverage = _next != null && _next.RrMs != Measure.Absent
            && !IsBeforeSignal(_complex.Index - AveragedBeat.AlignmentIndex)
            && !(_joinsAverage && _guide.IsClear) && _window.Sum.Count < LeadSum.MostBeats;
    }

    private void Gauge(int lead)
    {
        NoiseGauge gauge = _gauges[lead];
        if ((_leadMask & (1 << lead)) == 0
            || !gauge.Accepts(_cut.Traces[lead], _guide.FirstOfT, _guide.QuietEnd(_cut.Length), _guide.ShiftMicrovolts))
        {
            _leadMask &= ~(1 << lead);
        }
        else if (_joinsAverage)
        {
            _window.Sum.Leads[lead].CountBeat(gauge.Microvolts);
        }
    }

    private Job Add()
    {
        if (_leadMask == 0)
        {
            return Refuse(_screening = _next == null ? _endCause : QtStatus.Noisy);
        }

        _window.PeakFine = _complex.PeakFine;
        return _joinsAverage ? Call(_window.Sum.BeginAdding(_cut, _leadMask, _next!.RrMs)) : this;
    }

    private BeatMeasurer Refuse(QtStatus reason)
    {
        _beat.Status = reason;
        _stage = Stage.Describe;
        return this;
    }

    private void Describe()
    {
        Beat beat = _beat;
        beat.TimeMs = _complex.TimeMs;
        beat.RrMs = _complex.RrMs;
        if (beat.RrMs != Measure.Absent)
        {
            _window.SmoothedRr.Add(beat.TimeMs, beat.RrMs);
        }

        beat.Notes = _window.NotesFor(beat.QrsMs, _settings);
        beat.QtcMs = Qtc.Correct(_settings.QtcFormula, beat.QtMs, _window.SmoothedRr.RrMs);
    }
}

namespace QtPatch.Ecg;

/// <summary>
/// Takes one classified beat to its result: screens it, adds it to the window's average if it is fit for that, has
/// the guide place its marks, and reports it.
/// </summary>
internal sealed class BeatMeasurer
{
    // An ectopic QRS may be wide, so the level before it is sought further back.
    private const int UnlikeLevelOffset = -130 / Timebase.PeriodMs;

    // The beat must not be overwritten while it is being copied.
    private const int OldestSamples = LeadFilter.HistoryLength - AveragedBeat.AlignmentIndex - 16;

    private readonly EcgSettings _settings;
    private readonly SignalPath _signal;
    private readonly OpenWindow _window;
    private readonly Guide _guide;
    private readonly IEcgListener _listener;
    private readonly BeatCut _cut;
    private readonly NoiseGauge[] _gauges;
    private readonly Beat _beat = new();
    private Complex _complex = new();
    private Complex? _next;
    private QtStatus _screening;
    private QtStatus _endCause;
    private int _signalStartIndex;
    private int _endIndex;
    private int _leadMask;
    private int _lead;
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

    public void SignalStartsAt(int index) => _signalStartIndex = index;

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

    public void Begin(Complex complex, Complex next)
    {
        BeginLast(complex, next.Index + (next.IsLike ? _guide.LevelOffset : UnlikeLevelOffset), QtStatus.TFusedWithP);
        _next = next;
    }

    /// <summary>For a beat that no other follows before the signal ends at an index.</summary>
    /// <param name="cause">The reason to give if its T wave is cut short.</param>
    public void BeginLast(Complex complex, int endIndex, QtStatus cause)
    {
        _complex = complex;
        _next = null;
        _endIndex = endIndex;
        _endCause = cause;
        _stage = Stage.Screen;
    }

    /// <summary>Returns whether more steps are needed.</summary>
    public bool Step()
    {
        switch (_stage)
        {
            case Stage.Add:
                _stage = _window.Sum.StepAdding(_cut, _leadMask) ? Stage.Add : BeginMarking();
                return true;
            case Stage.Mark:
                _stage = _guide.Marker.Step() ? Stage.Mark : Stage.Describe;
                return true;
            case Stage.Screen:
                _beat.ClearMarks();
                _beat.Status = _screening = Screen();
                _stage = _screening == QtStatus.Measured ? Stage.Cut : Stage.Describe;
                return true;
            case Stage.Cut:
                _cut.Take(_complex.Index, _guide.LevelOffset, _endIndex, _next != null);
                _lead = 0;
                _stage = Stage.Gauge;
                return true;
            case Stage.Gauge:
                _stage = _lead < _gauges.Length ? Gauge(_lead++) : BeginAdding();
                return true;
            case Stage.Describe:
                Describe();
                _stage = Stage.Report;
                return true;
            default:
                _listener.OnBeat(_beat);
                return false;
        }
    }

    private QtStatus Screen()
    {
        int levelIndex = _complex.Index + _guide.LevelOffset;
        int contactMask = _signal.ContactMaskSince(levelIndex);
        _leadMask = contactMask & _complex.LikeLeadMask;
        bool cutOff = levelIndex - _signalStartIndex is < 8 and > -LeadFilter.HistoryLength;
        return cutOff || _signal.Index - _complex.Index > OldestSamples ? QtStatus.SamplesLost
            : contactMask == 0 ? (_signal.Outage == QtStatus.OverRange ? QtStatus.OverRange : QtStatus.LeadsOff)
            : !_complex.IsLike && !_guide.HasShape ? QtStatus.Starting
            : !_complex.IsLike && _signal.IsNoisy ? QtStatus.Noisy
            : !_complex.IsLike || _complex.IsPremature ? QtStatus.Ectopic
            : _window.Rhythm.IsTooFast ? QtStatus.RateTooHigh
            : _next != null && _next.IsPremature ? QtStatus.BeforePremature
            : QtStatus.Measured;
    }

    private Stage Gauge(int lead)
    {
        int end = Ints.Min(_cut.Length, _guide.QuietEnd(_cut.Length));
        if ((_leadMask & (1 << lead)) != 0 && !_gauges[lead].Accepts(_cut.Traces[lead], end))
        {
            _leadMask &= ~(1 << lead);
        }

        return Stage.Gauge;
    }

    private Stage BeginAdding()
    {
        if (_leadMask == 0)
        {
            _beat.Status = _screening = _next == null ? _endCause : QtStatus.Noisy;
            return Stage.Describe;
        }

        // The average also holds the P wave, so it needs more of the signal before the beat than the marks do.
        int lead = _complex.Index - _signalStartIndex;
        if (_next == null || _next.RrMs == Measure.Absent || lead is < AveragedBeat.AlignmentIndex + 8 and > 0)
        {
            return BeginMarking();
        }

        for (lead = 0; lead < _gauges.Length; lead++)
        {
            if ((_leadMask & (1 << lead)) != 0)
            {
                _window.Sum.Leads[lead].CountBeat(_gauges[lead].Microvolts);
            }
        }

        _window.PeakFine = _complex.PeakFine;
        _window.Sum.BeginAdding(_cut, _next.RrMs);
        return Stage.Add;
    }

    private Stage BeginMarking()
    {
        _beat.Status = _guide.StatusAt(_complex.TimeMs, _signal.ContactMaskSince(_signal.Index));
        if (_beat.Status != QtStatus.Measured)
        {
            return Stage.Describe;
        }

        _guide.Marker.Begin(_beat, _cut, _leadMask, _complex.PeakFine, _endCause);
        return Stage.Mark;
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
        _window.Tally.Add(_complex, _screening);
    }
}

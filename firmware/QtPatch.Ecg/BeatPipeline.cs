namespace QtPatch.Ecg;

/// <summary>
/// The beat work, in order and a slice at a time. Each QRS is classified, and that lets the beat before it be
/// measured, since it now has a baseline at both ends. A window closes when its last beat is done.
/// </summary>
internal sealed class BeatPipeline
{
    // Longer than any RR plus the detector's delay, and short enough that the beat is still in the history.
    private const int PatienceSamples = (Rhythm.LongestRrMs + 400) / Timebase.PeriodMs;
    private const int LookAtClockEverySamples = 64;

    private readonly SampleInput _input;
    private readonly SignalPath _signal;
    private readonly EventQueue _events;
    private readonly Rhythm _rhythm = new();
    private readonly BeatClassifier _classifier;
    private readonly BeatMeasurer _beats;
    private readonly WindowMeasurer _windows;
    private Complex _held = new();
    private Complex _arrived = new();
    private bool _isHolding;
    private Stage _stage;

    public BeatPipeline(
        EcgSettings settings,
        SampleInput input,
        SignalPath signal,
        AveragedBeat average,
        QtcMonitor monitor,
        IEcgListener listener)
    {
        _input = input;
        _signal = signal;
        _events = signal.Events;
        _classifier = new BeatClassifier(signal, _arrived);
        var window = new OpenWindow(settings.LeadCount, _rhythm);
        var guide = new Guide(settings);
        _beats = new BeatMeasurer(settings, signal, window, guide, listener);
        _windows = new WindowMeasurer(settings, signal, window, guide, average, monitor, listener);
    }

    private enum Stage
    {
        Idle,
        Classify,
        MeasureBeforeNext,
        MeasureLast,
        Window,
    }

    /// <summary>Asked after each block. When idle it only looks at the clock three times a second.</summary>
    public bool WantsTurn =>
        _stage != Stage.Idle || _events.Count != 0 || (_signal.Index & (LookAtClockEverySamples - 1)) == 0;

    /// <summary>Returns whether there was anything to do.</summary>
    public bool Step()
    {
        switch (_stage)
        {
            case Stage.MeasureBeforeNext:
                if (!_beats.Step())
                {
                    HoldArrived();
                }

                return true;
            case Stage.Classify:
                if (!_classifier.Step())
                {
                    OnClassified();
                }

                return true;
            case Stage.Window:
                _stage = _windows.Step() ? Stage.Window : Stage.Idle;
                return true;
            case Stage.MeasureLast:
                _stage = _beats.Step() ? Stage.MeasureLast : Stage.Idle;
                return true;
            default:
                return BeginNext();
        }
    }

    private bool BeginNext()
    {
        bool hasEvent = _events.Count != 0;
        if (_isHolding && (hasEvent ? _events.FirstIndex : _signal.Index) - _held.Index > PatienceSamples)
        {
            return MeasureLast(_held.Index + PatienceSamples, QtStatus.Noisy);
        }

        // Every beat before this time has been measured.
        long settledMs = _isHolding ? _held.TimeMs
            : hasEvent ? _events.FirstTimeMs
            : _input.TimeMs - Rhythm.LongestRrMs;
        if (_windows.TryBegin(settledMs))
        {
            _stage = Stage.Window;
            return true;
        }

        if (hasEvent)
        {
            TakeEvent(_events.FirstKind);
        }

        return hasEvent;
    }

    private void TakeEvent(SignalEvent kind)
    {
        QtStatus cause = kind == SignalEvent.LeadsOff ? QtStatus.LeadsOff
            : kind == SignalEvent.OverRange ? QtStatus.OverRange
            : QtStatus.SamplesLost;
        if (kind == SignalEvent.Qrs)
        {
            Classify();
        }
        else if (_isHolding)
        {
            // The event stays in the queue until the beat before it is done.
            MeasureLast(_events.FirstIndex, cause);
            return;
        }
        else if (kind == SignalEvent.Start)
        {
            _beats.SignalStartsAt(_events.FirstIndex);
            _windows.Start(_events.FirstTimeMs);
        }
        else if (kind == SignalEvent.Stop)
        {
            _stage = _windows.TryBeginLast(_events.FirstTimeMs) ? Stage.Window : Stage.Idle;
        }
        else
        {
            _beats.SignalStartsAt(_events.FirstIndex);
            _windows.NoteBreak(cause);
        }

        _events.RemoveFirst();
    }

    private void Classify()
    {
        _arrived.Index = _events.FirstIndex;
        _arrived.TimeMs = _events.FirstTimeMs;
        _arrived.IsPremature = _rhythm.IsPremature(RrOfArrived());
        _classifier.Begin(_arrived);
        _stage = Stage.Classify;
    }

    private void OnClassified()
    {
        _arrived.RrMs = RrOfArrived();
        _rhythm.Add(_arrived.RrMs, _arrived.IsLike);
        if (_classifier.ShapeChanged)
        {
            _held.IsLike = false;
            _beats.ForgetShape();
        }

        if (_isHolding)
        {
            _beats.Begin(_held, _arrived);
            _stage = Stage.MeasureBeforeNext;
        }
        else
        {
            HoldArrived();
        }
    }

    private void HoldArrived()
    {
        Complex free = _held;
        _held = _arrived;
        _arrived = free;
        _isHolding = true;
        _stage = Stage.Idle;
    }

    private bool MeasureLast(int endIndex, QtStatus cause)
    {
        _beats.BeginLast(_held, endIndex, cause);
        _isHolding = false;
        _stage = Stage.MeasureLast;
        return true;
    }

    private int RrOfArrived()
    {
        long rrMs = _arrived.TimeMs - _held.TimeMs;
        return _isHolding && rrMs is > 0 and <= Rhythm.LongestRrMs ? (int)rrMs : Measure.Absent;
    }
}

namespace QtPatch.Ecg;

/// <summary>
/// The beat work, in order. Each QRS is classified, and that lets the beat before it be measured, since it now has a
/// baseline at both ends. A window closes when its last beat is done.
/// </summary>
internal sealed class BeatPipeline : Job
{
    // Longer than any RR plus the detector's delay, and short enough that the beat is still in the history.
    private const int PatienceSamples = (Rhythm.LongestRrMs + 400) / Timebase.PeriodMs;
    private const int LookAtClockEverySamples = 1000 / Timebase.PeriodMs;

    private readonly SignalPath _signal;
    private readonly EventQueue _events;
    private readonly OpenWindow _window;
    private readonly Interlude _interlude;
    private readonly BeatClassifier _classifier;
    private readonly BeatMeasurer _beats;
    private readonly WindowMeasurer _windows;
    private Complex _held = new();
    private Complex _arrived = new();
    private bool _isHolding;
    private int _lookedIndex;
    private Stage _stage;

    public BeatPipeline(
        EcgSettings settings, SignalPath signal, AveragedBeat average, QtcMonitor monitor, IEcgListener listener)
    {
        _signal = signal;
        _events = signal.Events;
        _classifier = new BeatClassifier(signal);
        _window = new OpenWindow(settings.LeadCount);
        _interlude = new Interlude(this);
        var guide = new Guide(settings, average, _interlude);
        _beats = new BeatMeasurer(settings, signal, _window, guide, listener);
        _windows = new WindowMeasurer(settings, signal.Contact, _window, guide, new WindowReporter(monitor, listener));
    }

    private enum Stage
    {
        Next,
        Arrived,
        Classified,
        Measured,
    }

    /// <summary>Without events it still needs a turn now and then, to see what time has made due.</summary>
    public bool HasWork => _events.Count != 0 || _signal.Index - _lookedIndex > LookAtClockEverySamples;

    public override Job? Step()
    {
        if (_stage == Stage.Arrived)
        {
            _stage = Stage.Classified;
            return Classify();
        }

        if (_stage == Stage.Classified)
        {
            _stage = Stage.Measured;
            return OnClassified();
        }

        if (_stage == Stage.Measured)
        {
            Complex free = _held;
            _held = _arrived;
            _arrived = free;
            _isHolding = true;
            _stage = Stage.Next;
        }

        return Next();
    }

    private Job? Next()
    {
        bool hasEvent = _events.Count != 0;
        _lookedIndex = _signal.Index;
        if (_isHolding && (hasEvent ? _events.FirstIndex : _lookedIndex) - _held.Index > PatienceSamples)
        {
            return MeasureLast(_held.Index + PatienceSamples, QtStatus.Noisy);
        }

        if (_interlude.IsOn)
        {
            // Only beats may come between. Whatever closes or opens a window waits for the one in hand.
            return hasEvent && _events.FirstKind == SignalEvent.Qrs ? TakeEvent(SignalEvent.Qrs) : _interlude.Resume();
        }

        // Every beat before this time has been measured.
        long settledMs = _isHolding ? _held.TimeMs
            : hasEvent ? _events.FirstTimeMs
            : _signal.Clock.ShownMs(_lookedIndex) - Rhythm.LongestRrMs;
        return _windows.TryBegin(settledMs) ? Call(_windows) : hasEvent ? TakeEvent(_events.FirstKind) : null;
    }

    private Job TakeEvent(SignalEvent kind)
    {
        int index = _events.FirstIndex;
        long timeMs = _events.FirstTimeMs;
        QtStatus cause = kind == SignalEvent.LeadsOff ? QtStatus.LeadsOff
            : kind == SignalEvent.OverRange ? QtStatus.OverRange
            : QtStatus.SamplesLost;
        if (kind != SignalEvent.Qrs && _isHolding)
        {
            // The event stays in the queue until the beat before it is done.
            return MeasureLast(index, cause);
        }

        _events.RemoveFirst();
        switch (kind)
        {
            case SignalEvent.Qrs:
                _arrived.Index = index;
                _arrived.TimeMs = timeMs;
                _stage = Stage.Arrived;
                return this;
            case SignalEvent.Stop:
                return _windows.TryBeginLast(timeMs) ? Call(_windows) : this;
            case SignalEvent.Start:
                _windows.Start(timeMs);
                break;
            case SignalEvent.SamplesLost:
                _window.Tally.NoteGap();
                break;
            default:
                _window.Tally.SetOutage(kind == SignalEvent.Contact ? QtStatus.Measured : cause);
                break;
        }

        _beats.SignalStartsAt(index);
        return this;
    }

    private Job? Classify()
    {
        Rhythm rhythm = _window.Rhythm;
        _arrived.ExpectedIndex = _isHolding && rhythm.TypicalRrMs != Measure.Absent
            ? _held.Index + (rhythm.TypicalRrMs / Timebase.PeriodMs)
            : _arrived.Index;
        _arrived.IsPremature = rhythm.IsPremature(RrTo(_arrived.TimeMs + Timebase.FineToMs(_held.PeakFine)));
        return CallNow(_classifier.Begin(_arrived));
    }

    private Job OnClassified()
    {
        _window.Rhythm.Add(_arrived.RrMs = RrTo(_arrived.TimeMs), _arrived.IsLike);
        if (_classifier.ShapeChanged)
        {
            _held.IsLike = false;
            _beats.ForgetShape();
        }

        return _isHolding ? Call(_beats.Begin(_held, _arrived)) : this;
    }

    private Job MeasureLast(int endIndex, QtStatus cause)
    {
        _isHolding = false;
        return Call(_beats.BeginLast(_held, endIndex, cause));
    }

    private int RrTo(long timeMs)
    {
        long rrMs = timeMs - _held.TimeMs;
        return _isHolding && rrMs is > 0 and <= Rhythm.LongestRrMs ? (int)rrMs : Measure.Absent;
    }
}

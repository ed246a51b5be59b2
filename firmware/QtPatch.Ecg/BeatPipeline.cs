namespace QtPatch.Ecg;

/// <summary>
/// Takes the detector's events in order of time. A beat is held until the next QRS gives it a baseline at both ends,
/// and is then measured. A window closes once its last beat has been measured.
/// </summary>
internal sealed class BeatPipeline
{
    // Longer than any RR plus the detector's delay, and short enough that the beat is still in the history.
    private const int PatienceSamples = (BeatTiming.LongestRrMs + 400) / Timebase.PeriodMs;

    // Without events, time alone can make a beat or a window due.
    private const int LookEverySamples = 1000 / Timebase.PeriodMs;

    private const int OneIntervalPercent = 120;

    private readonly SignalPath _signal;
    private readonly EventQueue _events;
    private readonly OpenWindow _window;
    private readonly BeatClassifier _classifier;
    private readonly BeatMeasurer _beats;
    private readonly WindowMeasurer _windows;
    private readonly RhythmAlerts _rhythm;
    private readonly IPacer _pacer;
    private Complex _held = new();
    private Complex _arrived = new();
    private bool _isHolding;
    private int _nextLookIndex = LookEverySamples + 1;

    public BeatPipeline(
        SignalPath signal,
        OpenWindow window,
        BeatMeasurer beats,
        WindowMeasurer windows,
        RhythmAlerts rhythm,
        IPacer pacer)
    {
        _signal = signal;
        _events = signal.Events;
        _window = window;
        _classifier = new BeatClassifier(signal, pacer);
        _beats = beats;
        _windows = windows;
        _rhythm = rhythm;
        _pacer = pacer;
    }

    /// <summary>Does the oldest piece of work, which gives a beat or a window at most. False if none is due.</summary>
    public bool Work()
    {
        int index = _signal.Index;
        bool hasEvent = _events.Count != 0;
        if (!hasEvent && index - _nextLookIndex < 0)
        {
            return false;
        }

        _pacer.Pace();
        _nextLookIndex = index;
        int quietUntilIndex = hasEvent ? _events.FirstIndex : index;
        if (_isHolding && quietUntilIndex - _held.Index > PatienceSamples)
        {
            MeasureHeldAsLast(_held.Index + PatienceSamples, QtStatus.Noisy);
            return true;
        }

        if (_windows.MeasureIfDue(MeasuredUntilMs()))
        {
            return true;
        }

        if (hasEvent)
        {
            TakeEvent();
            return true;
        }

        _nextLookIndex = index + LookEverySamples + 1;
        return false;
    }

    private static QtStatus ReasonOf(SignalEvent kind) => kind switch
    {
        SignalEvent.LeadsOff => QtStatus.LeadsOff,
        SignalEvent.OverRange => QtStatus.OverRange,
        SignalEvent.Stop => QtStatus.SignalEnded,
        _ => QtStatus.SamplesLost,
    };

    /// <summary>Every beat before this time has been measured.</summary>
    private long MeasuredUntilMs()
    {
        if (_isHolding)
        {
            return _held.TimeMs;
        }

        return _events.Count != 0 ? _events.FirstTimeMs : _signal.Clock.ShownMs(_signal.Index) - BeatTiming.LongestRrMs;
    }

    private void TakeEvent()
    {
        SignalEvent kind = _events.FirstKind;
        int index = _events.FirstIndex;
        long timeMs = _events.FirstTimeMs;
        if (kind != SignalEvent.Qrs && _isHolding)
        {
            // The event stays in the queue until the beat before it is done.
            MeasureHeldAsLast(index, ReasonOf(kind));
            return;
        }

        _events.RemoveFirst();
        switch (kind)
        {
            case SignalEvent.Qrs:
                TakeQrs(index, timeMs);
                return;
            case SignalEvent.Stop:
                _windows.Stop(timeMs);
                return;
            case SignalEvent.Start:
                _windows.Start(timeMs);
                break;
            case SignalEvent.SamplesLost:
                _window.Tally.NoteGap();
                break;
            case SignalEvent.Contact:
                _window.Tally.EndOutage();
                break;
            default:
                _window.Tally.BeginOutage(ReasonOf(kind));
                break;
        }

        _beats.SignalStartsAt(index);
    }

    private void TakeQrs(int index, long timeMs)
    {
        Complex arrived = _arrived;
        Complex held = _held;
        BeatTiming timing = _window.Timing;
        bool hasRhythm = _isHolding && timing.TypicalRrMs != Measure.Absent;
        arrived.Index = index;
        arrived.TimeMs = timeMs;
        arrived.ExpectedIndex = hasRhythm ? held.Index + (timing.TypicalRrMs / Timebase.PeriodMs) : index;
        arrived.IsPremature = timing.IsPremature(RrTo(timeMs + Timebase.FineToMs(held.PeakFine)));
        arrived.UsualRrMs = hasRhythm ? timing.TypicalRrMs : 0;
        arrived.IsBridged = _signal.Bridges.Touches(index - QrsTemplate.HalfWidth, index + QrsTemplate.HalfWidth);
        arrived.IsRrExact = !arrived.IsBridged && !held.IsBridged;

        bool hasShapeChanged = _classifier.Classify(arrived);
        arrived.RrMs = hasRhythm && MayHaveLostBeat(held, arrived) ? Measure.Absent : RrTo(arrived.TimeMs);
        arrived.IsDoubtful = !arrived.IsKnown && !arrived.IsLike && _signal.Scores.HasNoise;
        arrived.IsRrTrusted = !arrived.IsDoubtful && !held.IsDoubtful;
        _pacer.Pace();
        timing.Add(arrived.RrMs, arrived.IsLike);
        _rhythm.OnComplex(arrived, hasShapeChanged);
        if (hasShapeChanged)
        {
            held.IsLike = false;
            _beats.ForgetShape();
        }

        if (_isHolding && WasBurstOfNoise(held, arrived))
        {
            arrived.RrMs += held.RrMs;
            arrived.IsPremature = false;
            arrived.IsRrTrusted = true;
        }
        else if (_isHolding)
        {
            _beats.MeasureBefore(held, arrived);
        }

        _held = arrived;
        _arrived = held;
        _isHolding = true;
    }

    /// <summary>An unknown shape in noise, between two beats that are one usual interval apart, was no beat.</summary>
    private bool WasBurstOfNoise(Complex held, Complex arrived) =>
        !held.IsKnown
        && !held.IsLike
        && arrived.IsLike
        && held.RrMs != Measure.Absent
        && arrived.RrMs != Measure.Absent
        && (held.RrMs + arrived.RrMs) * 100 < held.UsualRrMs * OneIntervalPercent
        && _signal.Scores.HasNoise;

    /// <summary>A bridge can hide a whole QRS, which would look like a pause.</summary>
    private bool MayHaveLostBeat(Complex held, Complex arrived) =>
        2 * (arrived.Index - held.Index) > 3 * (arrived.ExpectedIndex - held.Index)
        && _signal.Bridges.Touches(held.Index, arrived.Index);

    private void MeasureHeldAsLast(int endIndex, QtStatus reason)
    {
        _isHolding = false;
        _beats.MeasureLast(_held, endIndex, reason);
    }

    private int RrTo(long timeMs)
    {
        long rrMs = timeMs - _held.TimeMs;
        return _isHolding && rrMs is > 0 and <= BeatTiming.LongestRrMs ? (int)rrMs : Measure.Absent;
    }
}

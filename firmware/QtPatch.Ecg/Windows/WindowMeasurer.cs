namespace QtPatch.Ecg;

/// <summary>
/// Closes a window: averages its beats, has the guide delineate them, and reports the QT or the reason for none,
/// and then any alert. While the beats have no guide, it also makes one early from the first few.
/// </summary>
internal sealed class WindowMeasurer
{
    private const int BeatsForEarlyGuide = 4;
    private const int ShortestWindowMs = 1000;

    private readonly EcgSettings _settings;
    private readonly SignalPath _signal;
    private readonly OpenWindow _open;
    private readonly Guide _guide;
    private readonly AveragedBeat _average;
    private readonly QtcMonitor _monitor;
    private readonly IEcgListener _listener;
    private readonly QtWindow _window = new();
    private readonly AlertChange _change = new();
    private long _startMs;
    private bool _isOpen;
    private bool _isEarly;
    private int _countAtEarlyGuide;
    private Alerts _unreported;
    private Stage _stage;

    public WindowMeasurer(
        EcgSettings settings,
        SignalPath signal,
        OpenWindow open,
        Guide guide,
        AveragedBeat average,
        QtcMonitor monitor,
        IEcgListener listener)
    {
        _settings = settings;
        _signal = signal;
        _open = open;
        _guide = guide;
        _average = average;
        _monitor = monitor;
        _listener = listener;
    }

    private enum Stage
    {
        Check,
        Average,
        Delineate,
        Describe,
        Judge,
        Report,
        ReportAlerts,
    }

    public void Start(long timeMs)
    {
        _startMs = timeMs;
        _isOpen = true;
    }

    public void NoteBreak(QtStatus cause) => _open.Tally.Break = cause;

    /// <summary>Returns whether there is work, given that every beat before a time has been measured.</summary>
    public bool TryBegin(long settledMs)
    {
        bool isFull = _isOpen && settledMs - _startMs >= QtWindow.FullDurationMs;
        int count = _open.Sum.Count;
        _countAtEarlyGuide = Ints.Min(_countAtEarlyGuide, count);
        _isEarly = !isFull && count >= (2 * _countAtEarlyGuide) + BeatsForEarlyGuide && _guide.NeedsRenewal;
        if (_isEarly)
        {
            _countAtEarlyGuide = count;
        }

        _window.DurationMs = isFull ? QtWindow.FullDurationMs : (int)(settledMs - _startMs);
        _stage = Stage.Check;
        return isFull || _isEarly;
    }

    /// <summary>Returns whether the signal's end leaves enough for a short window.</summary>
    public bool TryBeginLast(long endMs)
    {
        _isOpen = _isEarly = false;
        _window.DurationMs = (int)(endMs - _startMs);
        _stage = Stage.Check;
        if (_window.DurationMs < ShortestWindowMs)
        {
            Clear();
        }

        return _window.DurationMs >= ShortestWindowMs;
    }

    /// <summary>Returns whether more steps are needed.</summary>
    public bool Step()
    {
        switch (_stage)
        {
            case Stage.Delineate:
                _stage = _guide.Step() ? Stage.Delineate : Stage.Describe;
                return true;
            case Stage.Average:
                if (!_open.Sum.StepAveraging(_average))
                {
                    _guide.Begin(_average, _open);
                    _stage = Stage.Delineate;
                }

                return true;
            case Stage.Check:
                return Check();
            case Stage.Describe:
                Describe();
                _stage = Stage.Judge;
                return !_isEarly;
            case Stage.Judge:
                _unreported = _monitor.Judge(_window, _average);
                _stage = Stage.Report;
                return true;
            case Stage.Report:
                _listener.OnWindow(_window);
                _stage = Stage.ReportAlerts;
                return true;
            default:
                return ReportAlert();
        }
    }

    private bool Check()
    {
        int contactMask = _signal.ContactMaskSince(_signal.Index);
        int leadMask = _open.Sum.UsableLeads(contactMask);

        // Beats from before the leads came off still make a window, but no guide for the beats to come.
        leadMask = leadMask == 0 && !_isEarly ? _open.Sum.UsableLeads(-1) : leadMask;
        if (_signal.Outage != QtStatus.Measured)
        {
            _open.Tally.Break = _signal.Outage;
        }

        _window.Status = _open.Tally.Judge(leadMask == 0 ? 0 : _open.Sum.Count);
        if (_window.Status == QtStatus.Measured)
        {
            _average.TimeMs = _startMs + _window.DurationMs;
            _open.Sum.BeginAveraging(_average, leadMask);
            _stage = Stage.Average;
            return true;
        }

        if (!_isEarly)
        {
            _average.Length = _average.LeadMask = 0;
            _average.OnsetMs = Measure.Absent;
            _average.ClearMarks();
            _guide.NoteRefusal(_window.Status, _startMs + _window.DurationMs);
        }

        _stage = Stage.Describe;
        return !_isEarly;
    }

    private void Describe()
    {
        QtWindow window = _window;
        window.Status = window.Status == QtStatus.Measured ? _guide.Status : window.Status;
        window.CopyMarks(_average);
        window.StartMs = _startMs;
        window.Notes = _open.NotesFor(window.QrsMs, _settings);
        window.BeatCount = _open.Tally.BeatCount;
        window.AveragedBeatCount = _average.Length == 0 ? 0 : _open.Sum.Count;
        window.RrMs = _open.Tally.MeanRrMs;
        window.SmoothedRrMs = window.RrMs == Measure.Absent ? Measure.Absent : _open.SmoothedRr.RrMs;
        window.NoiseMicrovolts = _open.Sum.LeastNoiseMicrovolts;
    }

    private bool ReportAlert()
    {
        if (_unreported == Alerts.None)
        {
            _startMs += _window.DurationMs;
            Clear();
            return false;
        }

        Alerts alert = (_unreported & Alerts.LongQtc) != 0 ? Alerts.LongQtc : Alerts.QtcRise;
        _unreported &= ~alert;
        _monitor.Describe(alert, _window, _change);
        _listener.OnAlert(_change);
        return true;
    }

    private void Clear()
    {
        _open.Sum.Clear();
        _open.Tally.Clear();
        _countAtEarlyGuide = 0;
    }
}

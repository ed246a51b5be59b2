namespace QtPatch.Ecg;

/// <summary>
/// Closes a window: averages its beats, opens the next, has the guide delineate the average, and reports the QT or
/// the reason for none. While the beats have no guide, it also makes one early, from the first few of the window.
/// </summary>
internal sealed class WindowMeasurer : Job
{
    private const int ShortestWindowMs = 1000;

    private readonly EcgSettings _settings;
    private readonly LeadContact _contact;
    private readonly OpenWindow _open;
    private readonly Guide _guide;
    private readonly WindowReporter _reporter;
    private long _startMs;
    private int _durationMs;
    private bool _isOpen;
    private bool _isFirst;
    private WindowKind _kind;
    private int _countAtEarlyGuide;
    private int _leadMask;
    private QtStatus _status;
    private Stage _stage;

    public WindowMeasurer(
        EcgSettings settings, LeadContact contact, OpenWindow open, Guide guide, WindowReporter reporter)
    {
        _settings = settings;
        _contact = contact;
        _open = open;
        _guide = guide;
        _reporter = reporter;
    }

    private enum Stage
    {
        Check,
        Average,
        TakeAverage,
        Close,
        Delineate,
        Report,
    }

    private bool IsEarly => _kind == WindowKind.Early;

    public void Start(long timeMs)
    {
        _isOpen = _isFirst = true;
        OpenAt(timeMs);
    }

    /// <summary>Returns whether there is work, given that every beat before a time has been measured.</summary>
    public bool TryBegin(long settledMs)
    {
        bool isFull = _isOpen && settledMs - _startMs >= QtWindow.FullDurationMs;
        if (!isFull && (!_guide.NeedsRenewal || !HasBeatsForEarlyGuide()))
        {
            return false;
        }

        _kind = isFull ? WindowKind.Usual : WindowKind.Early;
        _durationMs = isFull ? QtWindow.FullDurationMs : (int)(settledMs - _startMs);
        _stage = Stage.Check;
        return true;
    }

    /// <summary>Returns whether there is work, now that the signal has ended.</summary>
    public bool TryBeginLast(long endMs)
    {
        bool isWorthReporting = _isOpen && endMs - _startMs >= ShortestWindowMs;
        _isOpen = false;
        _kind = _isFirst ? WindowKind.Only : WindowKind.Usual;
        _durationMs = (int)(endMs - _startMs);
        _stage = Stage.Check;
        return isWorthReporting;
    }

    public override Job? Step()
    {
        switch (_stage++)
        {
            case Stage.Check:
                Check();
                return IsEarly && _status != QtStatus.Measured ? Done : this;
            case Stage.Average:
                return _status == QtStatus.Measured
                    ? Call(_open.Sum.BeginAveraging(_guide.Average, _leadMask, _startMs + _durationMs))
                    : Refuse();
            case Stage.TakeAverage:
                _guide.Begin(_open, _kind);
                _stage = IsEarly ? Stage.Delineate : Stage.Close;
                return this;
            case Stage.Close:
                Close(_reporter.Window);
                return this;
            case Stage.Delineate:
                return _status == QtStatus.Measured ? Call(_guide) : this;
            default:
                return IsEarly ? Done : Report(_reporter.Window);
        }
    }

    /// <summary>Each further try in a window waits for twice the beats, and one after noise for less of it.</summary>
    private bool HasBeatsForEarlyGuide()
    {
        int count = _open.Sum.Count;
        bool enough = count >= BeatSum.FewestBeats && count >= 2 * _countAtEarlyGuide;
        _countAtEarlyGuide = enough || count < _countAtEarlyGuide ? count : _countAtEarlyGuide;
        int noiseBefore = _reporter.Window.NoiseMicrovolts;
        return enough && (_guide.Status != QtStatus.Noisy || noiseBefore == Measure.Absent
            || _open.Sum.LeastNoiseMicrovolts < noiseBefore * 3 / 4);
    }

    private void Check()
    {
        // Beats from before the leads came off still make a window, but no guide for the beats to come.
        int usable = _open.Sum.UsableLeads;
        _leadMask = (usable & _contact.Mask) != 0 || IsEarly ? usable & _contact.Mask : usable;
        _status = _open.Tally.Judge(_leadMask == 0 ? 0 : _open.Sum.Count);
    }

    private WindowMeasurer Refuse()
    {
        _guide.NoteRefusal(_status, _startMs + _durationMs);
        _stage = Stage.Close;
        return this;
    }

    /// <summary>
    /// Notes all that does not need the marks, so that the next window's beats can come in meanwhile.
    /// </summary>
    private void Close(QtWindow window)
    {
        window.StartMs = _startMs;
        window.DurationMs = _durationMs;
        window.BeatCount = _open.Tally.BeatCount;
        window.AveragedBeatCount = _status == QtStatus.Measured ? _open.Sum.Count : 0;
        window.RrMs = _open.Tally.MeanRrMs;
        window.SmoothedRrMs = window.RrMs == Measure.Absent ? Measure.Absent : _open.SmoothedRr.RrMs;
        window.NoiseMicrovolts = _open.Sum.LeastNoiseMicrovolts;
        _isFirst = false;
        OpenAt(_startMs + _durationMs);
    }

    private void OpenAt(long timeMs)
    {
        _startMs = timeMs;
        _countAtEarlyGuide = 0;
        _open.Sum.Clear();
        _open.Tally.Clear();
    }

    private Job Report(QtWindow window)
    {
        window.Status = _status == QtStatus.Measured ? _guide.AverageStatus : _status;
        window.CopyMarks(_guide.Average);
        window.Notes = _open.NotesFor(window.QrsMs, _settings);
        return HandOver(_reporter.Begin(_guide.Average));
    }
}

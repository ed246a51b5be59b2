namespace QtPatch.Ecg;

/// <summary>
/// Closes each window: averages its beats, delineates the average, and reports the QT or the reason for none. The
/// average then guides the beats that follow. While they have no guide, one is made early, from a window's first few.
/// </summary>
internal sealed class WindowMeasurer
{
    private const int ShortestWindowMs = 1000;

    private readonly EcgSettings _settings;
    private readonly LeadContact _contact;
    private readonly OpenWindow _open;
    private readonly AveragedBeat _average;
    private readonly Delineator _delineator;
    private readonly Guide _guide;
    private readonly QtcMonitor _monitor;
    private readonly IEcgListener _listener;
    private readonly IPacer _pacer;
    private readonly QtWindow _window = new();

    // One for each alert, since a window may change several and a listener may hold them.
    private readonly AlertChange[] _changes =
    {
        new() { Alert = Alerts.LongQtc }, new() { Alert = Alerts.QtcRise }, new() { Alert = Alerts.MayBeLong },
    };

    private long _startMs;
    private bool _isOpen;
    private int _beatsAtEarlyGuide;

    public WindowMeasurer(
        EcgSettings settings,
        LeadContact contact,
        OpenWindow open,
        AveragedBeat average,
        Delineator delineator,
        Guide guide,
        QtcMonitor monitor,
        IEcgListener listener,
        IPacer pacer)
    {
        _settings = settings;
        _contact = contact;
        _open = open;
        _average = average;
        _delineator = delineator;
        _guide = guide;
        _monitor = monitor;
        _listener = listener;
        _pacer = pacer;
    }

    public void Start(long timeMs)
    {
        _isOpen = _open.IsFirst = true;
        _delineator.Forget();
        OpenAt(timeMs);
    }

    /// <summary>The signal has ended, so the open window is closed short.</summary>
    public void Stop(long endMs)
    {
        if (_isOpen && endMs - _startMs >= ShortestWindowMs)
        {
            Close(endMs, isOnlyWindow: _open.IsFirst);
        }

        _isOpen = false;
    }

    /// <summary>Returns whether there was work, given that every beat before a time has been measured.</summary>
    public bool MeasureIfDue(long measuredUntilMs)
    {
        if (_isOpen && measuredUntilMs - _startMs >= QtWindow.FullDurationMs)
        {
            Close(_startMs + QtWindow.FullDurationMs, isOnlyWindow: false);
            return true;
        }

        if (_guide.NeedsRenewal && HasBeatsForEarlyGuide())
        {
            MakeEarlyGuide(measuredUntilMs);
            return true;
        }

        return false;
    }

    private void Close(long endMs, bool isOnlyWindow)
    {
        // Beats from before the leads came off still make a window.
        _pacer.Pace();
        int usable = _open.Sum.UsableLeads;
        int leadMask = (usable & _contact.Mask) != 0 ? usable & _contact.Mask : usable;
        QtStatus status = _open.Tally.Judge(leadMask == 0 ? 0 : _open.Sum.Count);
        if (status == QtStatus.Measured && !_open.Sum.WriteAverage(_average, leadMask, endMs))
        {
            status = QtStatus.SamplesLost;
        }

        bool hasAverage = status == QtStatus.Measured;
        if (hasAverage)
        {
            status = Delineate(isOnlyWindow);
            _guide.Follow(_average, _delineator.Marks, _open.Sum.Count, isEarly: false);
        }
        else
        {
            _average.SetEmpty(endMs);
            _delineator.Forget();
            _guide.NoteRefusal(status, endMs);
        }

        _pacer.Pace();
        Describe(_window, status, endMs, hasAverage);
        _open.IsFirst = false;
        OpenAt(endMs);
        Report(_window);
    }

    /// <summary>Has the monitor judge the window, then reports it and each alert that it decided.</summary>
    private void Report(QtWindow window)
    {
        _pacer.Pace();
        Alerts changed = _monitor.Judge(window, _average, _pacer);
        _pacer.Pace();
        _listener.OnWindow(window);
        foreach (AlertChange change in _changes)
        {
            if ((changed & change.Alert) != 0)
            {
                _pacer.Pace();
                _monitor.Describe(change.Alert, window, change);
                _listener.OnAlert(change);
            }
        }
    }

    /// <summary>Each further try in a window waits for twice the beats, and one after noise for less of it.</summary>
    private bool HasBeatsForEarlyGuide()
    {
        int count = _open.Sum.Count;
        _beatsAtEarlyGuide = Ints.Min(_beatsAtEarlyGuide, count);
        if (count < BeatSum.FewestBeats || count < 2 * _beatsAtEarlyGuide)
        {
            return false;
        }

        _beatsAtEarlyGuide = count;
        return _guide.Status != QtStatus.Noisy
            || _window.NoiseMicrovolts == Measure.Absent
            || _open.Sum.LeastNoiseMicrovolts < _window.NoiseMicrovolts * 3 / 4;
    }

    private void MakeEarlyGuide(long timeMs)
    {
        _pacer.Pace();
        int leadMask = _open.Sum.UsableLeads & _contact.Mask;
        if (leadMask != 0
            && _open.Tally.Judge(_open.Sum.Count) == QtStatus.Measured
            && _open.Sum.WriteAverage(_average, leadMask, timeMs))
        {
            Delineate(isOnlyWindow: false);
            _guide.Follow(_average, _delineator.Marks, _open.Sum.Count, isEarly: true);
            _delineator.Forget();
        }
    }

    private QtStatus Delineate(bool isOnlyWindow)
    {
        BeatSum sum = _open.Sum;
        for (int lead = 0; lead < sum.Leads.Length; lead++)
        {
            _pacer.Pace();
            _delineator.SetNoise(lead, sum.Leads[lead].NoiseMicrovolts, sum.Leads[lead].Count);
        }

        _average.IsRagged = _open.Tally.IsRagged;
        _average.IsPaced = _open.IsPaced;
        QtStatus status = _delineator.Delineate(_average, isOnlyWindow);
        int peakMs = (AveragedBeat.AlignmentIndex * Timebase.PeriodMs) + Timebase.FineToMs(_open.PeakFine);
        bool hasPeak = _average.OnsetMs != Measure.Absent && peakMs > _average.OnsetMs;
        _average.QrMs = hasPeak ? peakMs - _average.OnsetMs : Measure.Absent;
        return status;
    }

    private void Describe(QtWindow window, QtStatus status, long endMs, bool hasAverage)
    {
        bool isChangingT = status is QtStatus.Noisy or QtStatus.FlatT && _open.IsTChanging;
        window.Status = isChangingT ? QtStatus.ChangingT : status;
        window.StartMs = _startMs;
        window.DurationMs = (int)(endMs - _startMs);
        window.BeatCount = _open.Tally.BeatCount;
        window.AveragedBeatCount = hasAverage ? _open.Sum.Count : 0;
        window.RrMs = _open.Tally.HasRate(status) ? _open.Tally.MeanRrMs : Measure.Absent;
        window.SmoothedRrMs = window.RrMs == Measure.Absent ? Measure.Absent : _open.SmoothedRr.RrMs;
        window.NoiseMicrovolts = _open.Sum.LeastNoiseMicrovolts;
        window.CopyMarks(_average);
        window.Notes = _open.NotesFor(window.QrsMs, hasAverage && _average.IsCutShort, _settings);
        window.Notes |= _open.IsPaced ? QtNotes.Paced : QtNotes.None;
        window.Range.CopyFrom(_delineator.Marks.Range);
        window.PrMs = hasAverage && !_open.Timing.IsIrregular ? _delineator.Marks.PrMs : Measure.Absent;
    }

    private void OpenAt(long timeMs)
    {
        _pacer.Pace();
        _startMs = timeMs;
        _beatsAtEarlyGuide = 0;
        _open.Renew();
    }
}

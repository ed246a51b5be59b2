namespace QtPatch.Ecg;

/// <summary>Has the monitor judge a window, then gives the listener the window and each alert it decided.</summary>
internal sealed class WindowReporter
{
    private readonly QtcMonitor _monitor;
    private readonly IEcgListener _listener;
    private readonly IPacer _pacer;

    // One for each alert, since a window may change both and a listener may hold them.
    private readonly AlertChange _longQtc = new() { Alert = Alerts.LongQtc };
    private readonly AlertChange _qtcRise = new() { Alert = Alerts.QtcRise };

    public WindowReporter(QtcMonitor monitor, IEcgListener listener, IPacer pacer)
    {
        _monitor = monitor;
        _listener = listener;
        _pacer = pacer;
    }

    public void Report(QtWindow window, AveragedBeat average)
    {
        _pacer.Pace();
        _monitor.Correct(window);

        _pacer.Pace();
        bool wasLearning = _monitor.BaselineQtMs == Measure.Absent;
        Alerts changed = _monitor.Follow(window);
        if (wasLearning && _monitor.BaselineQtMs != Measure.Absent)
        {
            _pacer.Pace();
            _monitor.BaselineBeat.CopyFrom(average);
        }

        _pacer.Pace();
        _listener.OnWindow(window);
        ReportIfChanged(_longQtc, changed, window);
        ReportIfChanged(_qtcRise, changed, window);
    }

    private void ReportIfChanged(AlertChange change, Alerts changed, QtWindow window)
    {
        if ((changed & change.Alert) != 0)
        {
            _pacer.Pace();
            _monitor.Describe(change.Alert, window, change);
            _listener.OnAlert(change);
        }
    }
}

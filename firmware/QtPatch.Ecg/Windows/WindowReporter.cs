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
        Alerts changed = _monitor.Judge(window, average, _pacer);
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

namespace QtPatch.Ecg;

/// <summary>
/// Has the monitor judge a measured window, then gives the listener the window and each alert it decided.
/// </summary>
internal sealed class WindowReporter : Job
{
    private readonly QtcMonitor _monitor;
    private readonly IEcgListener _listener;
    private readonly AlertChange _change = new();
    private AveragedBeat _average = null!;
    private Alerts _unreported;
    private Stage _stage;

    public WindowReporter(QtcMonitor monitor, IEcgListener listener)
    {
        _monitor = monitor;
        _listener = listener;
    }

    private enum Stage
    {
        Correct,
        Follow,
        KeepBaseline,
        Window,
        Alerts,
    }

    public QtWindow Window { get; } = new();

    public Job Begin(AveragedBeat average)
    {
        _average = average;
        _stage = Stage.Correct;
        return this;
    }

    public override Job? Step()
    {
        switch (_stage)
        {
            case Stage.Correct:
                _monitor.Correct(Window);
                _stage = Stage.Follow;
                return this;
            case Stage.Follow:
                bool wasLearning = _monitor.BaselineQtMs == Measure.Absent;
                _unreported = _monitor.Follow(Window);
                _stage = wasLearning && _monitor.BaselineQtMs != Measure.Absent ? Stage.KeepBaseline : Stage.Window;
                return this;
            case Stage.KeepBaseline:
                _monitor.BaselineBeat.CopyFrom(_average);
                _stage = Stage.Window;
                return this;
            case Stage.Window:
                _listener.OnWindow(Window);
                _stage = Stage.Alerts;
                break;
            default:
                Alerts alert = (_unreported & Alerts.LongQtc) != 0 ? Alerts.LongQtc : Alerts.QtcRise;
                _unreported &= ~alert;
                _monitor.Describe(alert, Window, _change);
                _listener.OnAlert(_change);
                break;
        }

        return _unreported == Alerts.None ? Done : this;
    }
}

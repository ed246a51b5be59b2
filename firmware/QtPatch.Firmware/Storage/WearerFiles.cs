using QtPatch.Ecg;
using QtPatch.Protocol;

namespace QtPatch.Firmware;

/// <summary>The three files that hold what is known of the wearer. They are restored and erased as one.</summary>
internal sealed class WearerFiles
{
    public readonly EventFile Events;
    public readonly TrendFile Trend;
    public readonly BaselineChanges Baseline;

    private readonly BaselineFile _baselineFile;
    private readonly SettingsFile _settings;
    private readonly QtcMonitor _monitor;

    public WearerFiles(
        Flash flash, SettingsFile settings, QtcMonitor monitor, Backlog backlog, StatusRecord status, DeviceClock clock)
    {
        _settings = settings;
        _monitor = monitor;
        _baselineFile = new BaselineFile(flash, monitor);
        Events = new EventFile(flash, backlog, status, clock);
        Trend = new TrendFile(flash, status, clock);
        Baseline = new BaselineChanges(monitor, settings.Current.Ecg, _baselineFile, Events, status);
    }

    /// <summary>Takes up the baseline and the alerts, and queues the stored events in the backlog.</summary>
    public void Restore()
    {
        if (_settings.IsErasing)
        {
            // Whether or not they can be deleted this time, the logs forget what the files hold.
            FinishErase();
        }

        _baselineFile.Restore();
        _monitor.Board.RestoreAfterRestart(Events.Restore());
        Baseline.Save();
    }

    /// <summary>
    /// Files go one by one. This mark makes them go as one: a start that finds it finishes the job. False, with nothing
    /// changed, if the flash cannot be written.
    /// </summary>
    public bool BeginErase() => _settings.MarkErasing(true);

    /// <summary>False if a file is left, which is then never used again.</summary>
    public bool FinishErase()
    {
        bool areGone = _baselineFile.Erase();
        areGone &= Events.Erase();
        areGone &= Trend.Erase();
        ForgetWearer();
        Baseline.Save();
        return areGone && _settings.MarkErasing(false);
    }

    /// <summary>Drops the baseline and every alert from memory, with no event.</summary>
    public void ForgetWearer()
    {
        _monitor.Reset();
        _monitor.Board.RestoreAfterRestart(Alerts.None);
        Events.ForgetAlerts();
    }
}

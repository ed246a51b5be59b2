using QtPatch.Ecg;
using QtPatch.Hal;
using QtPatch.Protocol;

namespace QtPatch.Firmware;

/// <summary>
/// All that the patch knows of its wearer. A start begins a new recording but takes over the baseline, the alerts and
/// the trend; an erase begins one with nothing.
/// </summary>
internal sealed class Recording
{
    public readonly StatusRecord Status;
    public readonly SettingsFile Settings;
    public readonly QtcMonitor Monitor;
    public readonly Backlog Backlog;
    public readonly WallClock WallClock = new();
    public readonly EventFile Events;
    public readonly TrendFile Trend;

    private readonly ISystem _system;
    private readonly BaselineFile _baseline;

    public Recording(ISystem system, Flash flash, SettingsFile settings, StatusRecord status, int firstSequence)
    {
        _system = system;
        Status = status;
        Settings = settings;
        Monitor = new QtcMonitor(settings.Current.Ecg);
        Backlog = new Backlog(firstSequence);
        Events = new EventFile(flash, Backlog, status, WallClock);
        Trend = new TrendFile(flash, status, WallClock);
        _baseline = new BaselineFile(flash, Monitor);
        status.RecordingId = system.NextRandom();
    }

    /// <param name="backlogBytes">0 to size it from the free heap.</param>
    public void Restore(int backlogBytes)
    {
        Backlog.Allocate(backlogBytes > 0 ? backlogBytes : Backlog.SizeFor(_system.MeasureFreeHeapBytes()));
        if (Settings.IsErasing)
        {
            // Whether or not they can be deleted this time, the logs forget what the files hold.
            EraseFiles();
        }

        _baseline.Restore();
        Events.Restore();
        Monitor.RestoreAlerts(Status.ActiveAlerts);
        FollowMonitor();
    }

    /// <summary>Call after anything that may have moved the baseline.</summary>
    public void FollowMonitor()
    {
        Status.IsAlertBuilding = Monitor.IsAlertBuilding;
        Status.BaselineQtcMs = Monitor.BaselineQtcMs;
        _baseline.SaveIfChanged();
    }

    /// <summary>
    /// Files go one by one. This mark makes them go as one: a start that finds it finishes the job. False, with nothing
    /// changed, if the flash cannot be written.
    /// </summary>
    public bool BeginErase() => Settings.MarkErasing(true);

    /// <summary>Begins a new recording. False if a file is left, which is then never used again.</summary>
    public bool FinishErase()
    {
        bool isErased = EraseFiles();
        Monitor.Reset();
        Backlog.Clear();
        Status.RecordingId = _system.NextRandom();
        Status.ActiveAlerts = Status.UnconfirmedAlerts = Alerts.None;
        Status.LostSamples = 0;
        FollowMonitor();
        return isErased;
    }

    private bool EraseFiles()
    {
        bool areGone = _baseline.Erase();
        areGone &= Events.Erase();
        areGone &= Trend.Erase();
        return areGone && Settings.MarkErasing(false);
    }
}

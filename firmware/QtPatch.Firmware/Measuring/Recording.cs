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
    public readonly LoopRecorder Ecgs;

    /// <summary>The active alerts that the wearer has quieted, and when that was last done.</summary>
    public Alerts QuietedAlerts;
    public long QuietedAtMs;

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
        Ecgs = new LoopRecorder(status, Monitor, flash.Pacer);
        _baseline = new BaselineFile(flash, Monitor);
        status.RecordingId = system.NextRandom();
    }

    public void Restore(int backlogBytes)
    {
        Backlog.Allocate(backlogBytes);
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

    /// <summary>As <see cref="FollowMonitor"/>, and puts a change of the baseline on record.</summary>
    public void FollowBaseline(NoticeKind kind, long timeMs)
    {
        int previousQtcMs = Status.BaselineQtcMs;
        int qtcMs = Monitor.BaselineQtcMs;
        if (qtcMs != previousQtcMs)
        {
            // The event goes first: a power cut may then leave a change that did not hold, but never a hidden one.
            Events.AddNotice(kind, timeMs, previousQtcMs, qtcMs);
        }

        FollowMonitor();
    }

    public void MarkSymptom(Symptom symptom, long timeMs, bool isByButton)
    {
        Ecgs.Mark(timeMs);
        Events.AddSymptom(symptom, timeMs, isByButton);
    }

    /// <summary>Stops the patch's own warning for the alerts that are active. A new alert sounds again.</summary>
    public void Quiet(long timeMs)
    {
        if (Status.IsSounding)
        {
            QuietedAlerts = Status.ActiveAlerts;
            QuietedAtMs = timeMs;
            Status.IsSounding = false;
            Events.AddNotice(NoticeKind.Quieted, timeMs, Measure.Absent, Status.BaselineQtcMs);
        }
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

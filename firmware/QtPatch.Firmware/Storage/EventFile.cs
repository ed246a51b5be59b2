using QtPatch.Ecg;
using QtPatch.Hal;
using QtPatch.Protocol;

namespace QtPatch.Firmware;

/// <summary>
/// Alerts, symptoms and notices, each written to flash as it happens. Acknowledgements are not written: after a
/// restart every stored event is offered again, and the phone knows those that it has.
/// </summary>
internal sealed class EventFile
{
    private const int EventsPerFile = 64;

    /// <summary>A patch that keeps restarting must not push its alerts out of the file.</summary>
    private const int MostRestartsInARow = 8;

    public IPatchObserver? Observer;

    private readonly PatchEvent _event = new();
    private readonly Backlog _backlog;
    private readonly StatusRecord _status;
    private readonly DeviceClock _clock;
    private readonly IPacer _pacer;
    private readonly BlockLog _log;

    /// <summary>Firmware up to 0.2.0 wrote shorter events. Its file is only ever read or erased.</summary>
    private readonly BlockLog _olderLog;

    private int _restartsInARow;

    public EventFile(Flash flash, Backlog backlog, StatusRecord status, DeviceClock clock)
    {
        _backlog = backlog;
        _status = status;
        _clock = clock;
        _pacer = flash.Pacer;
        _log = new BlockLog(flash, "events2", PatchEvent.Size, EventsPerFile);
        _olderLog = new BlockLog(flash, "events", PatchEvent.MinSize, EventsPerFile);
    }

    /// <summary>The baseline from which the last rise alert started.</summary>
    public int RiseBaselineQtcMs { get; private set; } = Measure.Absent;

    /// <summary>Queues the stored events, and returns the alerts that were active after the last one.</summary>
    public Alerts Restore()
    {
        // A phone remembers as many events as two files hold, so the older log's give way as new ones come.
        int room = (2 * EventsPerFile) - _log.Next;
        QueueStored(_olderLog, Ints.Max(_olderLog.First, _olderLog.Next - room), PatchEvent.MinSize);
        QueueStored(_log, _log.First, PatchEvent.Size);
        return _event.ActiveAlerts;
    }

    public void AddAlert(AlertChange change)
    {
        _event.SetAlert(change);
        Add(change.TimeMs);
    }

    public void AddSymptom(Symptom symptom, long timeMs, bool isByButton) =>
        Add(EventKind.Symptom, (int)symptom, timeMs, isByButton ? PatchEvent.ByButton : Measure.Absent, Measure.Absent);

    public void AddNotice(NoticeKind kind, long timeMs, int value, int baselineQtcMs) =>
        Add(EventKind.Notice, (int)kind, timeMs, value, baselineQtcMs);

    public void AddRestart(ResetCause cause, long timeMs)
    {
        if (_restartsInARow < MostRestartsInARow)
        {
            AddNotice(NoticeKind.Restarted, timeMs, (int)cause, _status.BaselineQtcMs);
        }
    }

    /// <summary>A notice that has no value of its own.</summary>
    public void AddNotice(NoticeKind kind, long timeMs) =>
        AddNotice(kind, timeMs, Measure.Absent, _status.BaselineQtcMs);

    public void ForgetAlerts() => _event.ActiveAlerts = Alerts.None;

    public bool Erase() => _olderLog.Erase() & _log.Erase();

    private void QueueStored(BlockLog log, int first, int eventBytes)
    {
        for (int serial = first; serial < log.Next; serial++)
        {
            if (log.Read(serial))
            {
                _event.Read(log.Block, Flash.PayloadAt, eventBytes);
                Queue();
            }
        }
    }

    private void Add(EventKind kind, int subject, long timeMs, int value, int baselineQtcMs)
    {
        _event.Kind = kind;
        _event.Subject = subject;
        _event.Value = value;
        _event.BaselineQtcMs = baselineQtcMs;
        _event.LengthMs = Measure.Absent;
        Add(timeMs);
    }

    /// <summary>The event reaches the phone even if the flash fails.</summary>
    private void Add(long timeMs)
    {
        _pacer.Pace();
        _event.RecordingId = _status.RecordingId;
        _event.Sequence = _backlog.Queues[(int)Series.Events].Next;
        _event.TimeMs = timeMs;
        _event.UtcMs = _clock.ToUtcMs(timeMs);
        Observer?.OnEvent(_event.Sequence, timeMs);

        _pacer.Pace();
        Queue();
        _log.Append();
    }

    private void Queue()
    {
        _event.Write(_log.Block, Flash.PayloadAt);
        _pacer.Pace();
        _backlog.Append(Series.Events, _log.Block, Flash.PayloadAt);
        bool isRestart = _event.Kind == EventKind.Notice && _event.Subject == (int)NoticeKind.Restarted;
        _restartsInARow = isRestart ? _restartsInARow + 1 : 0;
        if (_event.Kind == EventKind.AlertStarted && _event.Subject == (int)Alerts.QtcRise)
        {
            RiseBaselineQtcMs = _event.BaselineQtcMs;
        }
    }
}

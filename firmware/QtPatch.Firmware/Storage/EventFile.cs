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
    private readonly WallClock _wallClock;
    private readonly IPacer _pacer;
    private readonly BlockLog _log;
    private int _restartsInARow;

    public EventFile(Flash flash, Backlog backlog, StatusRecord status, WallClock wallClock)
    {
        _backlog = backlog;
        _status = status;
        _wallClock = wallClock;
        _pacer = flash.Pacer;
        _log = new BlockLog(flash, "events", PatchEvent.Size, EventsPerFile);
    }

    /// <summary>The baseline from which the last rise alert started.</summary>
    public int RiseBaselineQtcMs { get; private set; } = Measure.Absent;

    /// <summary>Queues the stored events, and takes the active alerts from the last one.</summary>
    public void Restore()
    {
        for (int serial = _log.First; serial < _log.Next; serial++)
        {
            if (_log.Read(serial))
            {
                _event.Read(_log.Block, Flash.PayloadAt);
                _status.ActiveAlerts = _status.UnconfirmedAlerts = _event.ActiveAlerts;
                Queue();
            }
        }
    }

    public void AddAlert(AlertChange change)
    {
        Alerts others = _status.ActiveAlerts & ~change.Alert;
        _status.ActiveAlerts = change.Started ? others | change.Alert : others;
        _status.UnconfirmedAlerts &= others;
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

    public bool Erase() => _log.Erase();

    private void Add(EventKind kind, int subject, long timeMs, int value, int baselineQtcMs)
    {
        _event.Kind = kind;
        _event.Subject = subject;
        _event.Value = value;
        _event.BaselineQtcMs = baselineQtcMs;
        Add(timeMs);
    }

    /// <summary>The event reaches the phone even if the flash fails.</summary>
    private void Add(long timeMs)
    {
        _pacer.Pace();
        _event.RecordingId = _status.RecordingId;
        _event.Sequence = _backlog.Queues[(int)Series.Events].Next;
        _event.TimeMs = timeMs;
        _event.UtcMs = _wallClock.ToUtcMs(timeMs);
        _event.ActiveAlerts = _status.ActiveAlerts;
        _event.Write(_log.Block, Flash.PayloadAt);
        Observer?.OnEvent(_event.Sequence, timeMs);

        _pacer.Pace();
        Queue();
        _log.Append();
    }

    private void Queue()
    {
        _backlog.Append(Series.Events, _log.Block, Flash.PayloadAt);
        bool isRestart = _event.Kind == EventKind.Notice && _event.Subject == (int)NoticeKind.Restarted;
        _restartsInARow = isRestart ? _restartsInARow + 1 : 0;
        if (_event.Kind == EventKind.AlertStarted && _event.Subject == (int)Alerts.QtcRise)
        {
            RiseBaselineQtcMs = _event.BaselineQtcMs;
        }
    }
}

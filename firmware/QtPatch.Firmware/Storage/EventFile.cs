using QtPatch.Ecg;
using QtPatch.Protocol;

namespace QtPatch.Firmware;

/// <summary>
/// Alerts and symptoms, each written to flash as it happens. Acknowledgements are not written: after a restart every
/// stored event is offered again, and the phone knows those that it has.
/// </summary>
internal sealed class EventFile
{
    private const int EventsPerFile = 64;

    private readonly PatchEvent _event = new();
    private readonly Backlog _backlog;
    private readonly StatusRecord _status;
    private readonly WallClock _wallClock;
    private readonly BlockLog _log;

    public EventFile(Flash flash, Backlog backlog, StatusRecord status, WallClock wallClock)
    {
        _backlog = backlog;
        _status = status;
        _wallClock = wallClock;
        _log = new BlockLog(flash, "events", PatchEvent.Size, EventsPerFile);
    }

    /// <summary>Queues the stored events, and takes the active alerts from the last one.</summary>
    public void Restore()
    {
        for (int serial = _log.First; serial < _log.Next; serial++)
        {
            if (_log.Read(serial))
            {
                _event.Read(_log.Block, Flash.PayloadAt);
                _status.ActiveAlerts = _status.UnconfirmedAlerts = _event.ActiveAlerts;
                _backlog.Append(Series.Events, _log.Block, Flash.PayloadAt);
            }
        }
    }

    public void AddAlert(AlertChange change)
    {
        Alerts others = _status.ActiveAlerts & ~change.Alert;
        _status.ActiveAlerts = change.Started ? others | change.Alert : others;
        _event.QtcMs = change.QtcMs;
        _event.BaselineQtcMs = change.BaselineQtcMs;
        Add(change.Started ? EventKind.AlertStarted : EventKind.AlertEnded, (int)change.Alert, change.TimeMs);
    }

    public void AddSymptom(int symptom, long timeMs)
    {
        _event.QtcMs = _event.BaselineQtcMs = Measure.Absent;
        Add(EventKind.Symptom, symptom, timeMs);
    }

    public bool Erase() => _log.Erase();

    /// <summary>The event reaches the phone even if the flash fails.</summary>
    private void Add(EventKind kind, int subject, long timeMs)
    {
        _event.RecordingId = _status.RecordingId;
        _event.Sequence = _backlog.Queues[(int)Series.Events].Next;
        _event.TimeMs = timeMs;
        _event.UtcMs = _wallClock.ToUtcMs(timeMs);
        _event.Kind = kind;
        _event.Subject = subject;
        _event.ActiveAlerts = _status.ActiveAlerts;
        _event.Write(_log.Block, Flash.PayloadAt);
        _backlog.Append(Series.Events, _log.Block, Flash.PayloadAt);
        _log.Append();
    }
}

using QtPatch.Ecg;
using QtPatch.Protocol;

namespace QtPatch.Firmware;

/// <summary>
/// Chooses the next record: events, then status and live data, then the backlog's windows and beats, and stored ECGs.
/// </summary>
internal sealed class SendOrder
{
    /// <summary>On a link too slow for both, the waveform must not keep the backlog waiting for ever.</summary>
    private const int MaxWaveformsInARow = 3;

    private const int FewBeats = 4;

    public readonly EcgDownload Ecg;

    public bool IsStatusDue;

    /// <summary>By series: the next entry to send.</summary>
    private readonly int[] _cursors = new int[EntryRun.SeriesCount];

    private readonly FrameWriter _frames;
    private readonly Backlog _backlog;
    private readonly BacklogQueue[] _queues;
    private readonly StatusRecord _status;
    private readonly AlertBoard _board;
    private readonly DeviceClock _clock;
    private readonly Sampler _sampler;
    private readonly Outbox _outbox;
    private readonly IPacer _pacer;
    private bool _isListenedTo;
    private bool _isResumed;
    private bool _wasEcgLast;
    private int _waveformsInARow;

    public SendOrder(
        FrameWriter frames,
        Backlog backlog,
        EcgStore ecgs,
        Outbox outbox,
        StatusRecord status,
        AlertBoard board,
        DeviceClock clock,
        Sampler sampler,
        IPacer pacer)
    {
        Ecg = new EcgDownload(ecgs);
        _frames = frames;
        _backlog = backlog;
        _queues = backlog.Queues;
        _outbox = outbox;
        _status = status;
        _board = board;
        _clock = clock;
        _sampler = sampler;
        _pacer = pacer;
    }

    /// <summary>More is waiting to be sent than the newest few beats.</summary>
    public bool IsCatchingUp =>
        Ecg.IsDue || (_isResumed && _queues[(int)Series.Beats].Next - _cursors[(int)Series.Beats] > FewBeats);

    public void Reset()
    {
        _isListenedTo = _isResumed = false;
        Ecg.Stop();
    }

    /// <summary>Starts status and live data. Until a phone asks, it may want the standard services alone.</summary>
    public void Greet()
    {
        _isListenedTo = IsStatusDue = true;
        _outbox.Window.Repeat();
    }

    /// <summary>Starts a series, or takes it back or forward to an entry.</summary>
    public void Resume(int series, int sequence)
    {
        _isListenedTo = _isResumed = true;
        _cursors[series] = sequence;
    }

    /// <summary>False if nothing is waiting.</summary>
    public bool QueueNext()
    {
        if (!_isListenedTo)
        {
            return false;
        }

        if (IsWaiting(Series.Events))
        {
            // A status straight after it shows the phone at once if the event was lost on the way.
            QueueEntries(Series.Events);
            IsStatusDue = true;
        }
        else if (IsStatusDue)
        {
            QueueStatus();
        }
        else if (_outbox.Window.IsDue)
        {
            QueueLive(_outbox.Window);
        }
        else if (_outbox.Beat.IsDue)
        {
            QueueLive(_outbox.Beat);
        }
        else
        {
            return QueueWaveformOrBacklog();
        }

        return true;
    }

    private bool IsWaiting(Series series) => _isResumed && _cursors[(int)series] != _queues[(int)series].Next;

    private bool QueueWaveformOrBacklog()
    {
        Series series = IsWaiting(Series.Windows) ? Series.Windows : Series.Beats;
        bool hasBacklog = IsWaiting(series);
        if ((!hasBacklog || _waveformsInARow < MaxWaveformsInARow) && _outbox.Waveform.IsDue())
        {
            _pacer.Pace();
            _outbox.Waveform.Queue(_frames);
            _waveformsInARow = hasBacklog ? _waveformsInARow + 1 : 0;
            return true;
        }

        // A pressing ECG takes turns with the backlog. Any ECG takes only the time that the chain can spare.
        _wasEcgLast = Ecg.IsDue && (!hasBacklog || (Ecg.IsPressing && !_wasEcgLast)) && !_sampler.IsBehind;
        if (_wasEcgLast)
        {
            _pacer.Pace();
            Ecg.Queue(_frames);
            return true;
        }

        if (hasBacklog)
        {
            QueueEntries(series);
            _waveformsInARow = 0;
        }

        return hasBacklog;
    }

    private void QueueLive(LiveEntry entry)
    {
        _frames.Add(RecordType.LiveEntry, entry.Body, entry.Body.Length);
        entry.IsDue = false;
    }

    private void QueueStatus()
    {
        IsStatusDue = false;
        _status.TimeMs = _clock.NowMs;
        _status.ActiveAlerts = _board.Active;
        _status.UnconfirmedAlerts = _board.Unconfirmed;
        _status.IsAlertBuilding = (_board.Building & AlertGroups.Qt) != 0;
        for (int series = 0; series < EntryRun.SeriesCount; series++)
        {
            _status.NextSequences[series] = _queues[series].Next;
        }

        _pacer.Pace();
        _status.Write(_frames.Queue, _frames.BodyAt);
        _frames.Commit(RecordType.Status, StatusRecord.Size);
    }

    private void QueueEntries(Series series)
    {
        BacklogQueue queue = _queues[(int)series];
        byte[] bytes = _frames.Queue;
        int at = _frames.BodyAt;
        int cursor = _cursors[(int)series];
        int count = queue.First - cursor;
        EntryRun.WriteStart(bytes, at, series, _status.RecordingId, cursor);
        if (count > 0)
        {
            Bytes.Put32(bytes, at + EntryRun.LostCountAt, count);
            _frames.Commit(RecordType.Loss, EntryRun.LossBytes);
        }
        else
        {
            const int Room = Frame.MaxSentBodyBytes - EntryRun.EntriesAt;
            count = _backlog.Copy(queue, cursor, bytes, at + EntryRun.EntriesAt, Room);
            bytes[at + EntryRun.EntryBytesAt] = (byte)queue.EntryBytes;
            _frames.Commit(RecordType.Entries, EntryRun.EntriesAt + (count * queue.EntryBytes));
        }

        _cursors[(int)series] = cursor + count;
    }
}

using QtPatch.Protocol;

namespace QtPatch.Firmware;

/// <summary>
/// Chooses the next record: events, then status and live data, then the backlog's windows and its beats.
/// </summary>
internal sealed class RecordScheduler
{
    public bool IsStatusDue;

    /// <summary>By series: the next entry to send.</summary>
    private readonly int[] _cursors = new int[EntryRun.SeriesCount];

    private readonly FrameWriter _frames;
    private readonly Backlog _backlog;
    private readonly BacklogQueue[] _queues;
    private readonly StatusRecord _status;
    private readonly Sampler _sampler;
    private readonly Outbox _outbox;
    private bool _isListenedTo;
    private bool _isResumed;

    public RecordScheduler(FrameWriter frames, Recording recording, Sampler sampler, Outbox outbox)
    {
        _frames = frames;
        _backlog = recording.Backlog;
        _queues = recording.Backlog.Queues;
        _status = recording.Status;
        _sampler = sampler;
        _outbox = outbox;
    }

    public void Reset() => _isListenedTo = _isResumed = false;

    /// <summary>Starts status and live data. Until a phone asks, it may want the standard services alone.</summary>
    public void Greet()
    {
        _isListenedTo = IsStatusDue = true;
        _outbox.Window.Repeat();
    }

    /// <summary>Starts the entries, or takes them back or forward to a position.</summary>
    public void Resume(int beats, int windows, int events)
    {
        _isListenedTo = _isResumed = true;
        _cursors[(int)Series.Beats] = beats;
        _cursors[(int)Series.Windows] = windows;
        _cursors[(int)Series.Events] = events;
    }

    /// <summary>False if nothing is waiting.</summary>
    public bool QueueNext()
    {
        if (!_isListenedTo)
        {
            return false;
        }

        // This runs some twenty times a second, mostly to find nothing, so the tests are written out.
        int[] cursors = _cursors;
        BacklogQueue[] queues = _queues;
        Outbox outbox = _outbox;
        bool isResumed = _isResumed;
        if (isResumed && cursors[(int)Series.Events] != queues[(int)Series.Events].Next)
        {
            // A status straight after it shows the phone at once if the event was lost on the way.
            IsStatusDue = true;
            QueueEntries(Series.Events);
        }
        else if (IsStatusDue)
        {
            QueueStatus();
        }
        else if (outbox.Window.IsDue || outbox.Beat.IsDue)
        {
            LiveEntry entry = outbox.Window.IsDue ? outbox.Window : outbox.Beat;
            _frames.Add(RecordType.LiveEntry, entry.Body, entry.Body.Length);
            entry.IsDue = false;
        }
        else if (outbox.Waveform.Queue(_frames))
        {
            return true;
        }
        else if (isResumed && cursors[(int)Series.Windows] != queues[(int)Series.Windows].Next)
        {
            QueueEntries(Series.Windows);
        }
        else if (isResumed && cursors[(int)Series.Beats] != queues[(int)Series.Beats].Next)
        {
            QueueEntries(Series.Beats);
        }
        else
        {
            return false;
        }

        return true;
    }

    private void QueueStatus()
    {
        IsStatusDue = false;
        _status.TimeMs = _sampler.TimeMs;
        for (int series = 0; series < EntryRun.SeriesCount; series++)
        {
            _status.NextSequences[series] = _queues[series].Next;
        }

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

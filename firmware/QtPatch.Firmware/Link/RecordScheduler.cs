using System;
using QtPatch.Protocol;

namespace QtPatch.Firmware;

/// <summary>
/// Chooses the next record: events, then status and live data, then the backlog's windows and its beats.
/// </summary>
internal sealed class RecordScheduler
{
    /// <summary>On a link too slow for both, the waveform must not keep the backlog waiting for ever.</summary>
    private const int MaxWaveformsInARow = 3;

    public bool IsStatusDue;

    /// <summary>More was waiting when the last record was chosen.</summary>
    public bool HasMore;

    /// <summary>A record that takes a second slice, or 0. Nothing else may be queued before it is finished.</summary>
    public RecordType Unfinished;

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
    private int _waveformsInARow;

    public RecordScheduler(FrameWriter frames, Recording recording, Sampler sampler, Outbox outbox)
    {
        _frames = frames;
        _backlog = recording.Backlog;
        _queues = recording.Backlog.Queues;
        _status = recording.Status;
        _sampler = sampler;
        _outbox = outbox;
    }

    /// <summary>In order of priority.</summary>
    [Flags]
    private enum Due
    {
        None = 0,
        Events = 1,
        Status = 2,
        LiveWindow = 4,
        LiveBeat = 8,
        Waveform = 16,
        Windows = 32,
        Beats = 64,
    }

    public void Reset()
    {
        _isListenedTo = _isResumed = HasMore = false;
        Unfinished = 0;
    }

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
        int due = _isListenedTo ? (int)FindDue() : 0;
        int eligible =
            due >= (int)Due.Windows && _waveformsInARow >= MaxWaveformsInARow ? due & ~(int)Due.Waveform : due;
        int first = eligible & -eligible;
        HasMore = due != first;
        switch ((Due)first)
        {
            case Due.None:
                return false;
            case Due.Waveform:
                _outbox.Waveform.Begin(_frames);
                Unfinished = RecordType.Waveform;
                _waveformsInARow++;
                break;
            case Due.Status:
                BeginStatus();
                break;
            case Due.LiveWindow or Due.LiveBeat:
                LiveEntry entry = (Due)first == Due.LiveWindow ? _outbox.Window : _outbox.Beat;
                _frames.Add(RecordType.LiveEntry, entry.Body, entry.Body.Length);
                entry.IsDue = false;
                break;
            case Due.Events:
                // A status straight after it shows the phone at once if the event was lost on the way.
                IsStatusDue = HasMore = true;
                QueueEntries(Series.Events);
                break;
            default:
                QueueEntries((Due)first == Due.Windows ? Series.Windows : Series.Beats);
                _waveformsInARow = 0;
                break;
        }

        return true;
    }

    public void Finish()
    {
        if (Unfinished == RecordType.Waveform)
        {
            _outbox.Waveform.Finish(_frames);
            HasMore |= _outbox.Waveform.IsDue();
        }
        else
        {
            _status.Write(_frames.Queue, _frames.BodyAt);
            _frames.Commit(RecordType.Status, StatusRecord.Size);
        }

        Unfinished = 0;
    }

    private Due FindDue()
    {
        Outbox outbox = _outbox;
        Due due = (IsStatusDue ? Due.Status : 0)
            | (outbox.Window.IsDue ? Due.LiveWindow : 0)
            | (outbox.Beat.IsDue ? Due.LiveBeat : 0)
            | (outbox.Waveform.IsDue() ? Due.Waveform : 0);
        if (_isResumed)
        {
            int[] cursors = _cursors;
            BacklogQueue[] queues = _queues;
            due |= (cursors[(int)Series.Events] != queues[(int)Series.Events].Next ? Due.Events : 0)
                | (cursors[(int)Series.Windows] != queues[(int)Series.Windows].Next ? Due.Windows : 0)
                | (cursors[(int)Series.Beats] != queues[(int)Series.Beats].Next ? Due.Beats : 0);
        }

        return due;
    }

    private void BeginStatus()
    {
        IsStatusDue = false;
        _status.TimeMs = _sampler.TimeMs;
        for (int series = 0; series < EntryRun.SeriesCount; series++)
        {
            _status.NextSequences[series] = _queues[series].Next;
        }

        Unfinished = RecordType.Status;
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

        HasMore |= (_cursors[(int)series] = cursor + count) != queue.Next;
    }
}

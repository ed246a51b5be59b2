using QtPatch.Ecg;
using QtPatch.Protocol;

namespace QtPatch.Firmware;

/// <summary>Takes results and alerts to the backlog, the live link, the loop recorder and the flash.</summary>
internal sealed class ResultRouter : IEcgListener
{
    private readonly StatusRecord _status;
    private readonly Backlog _backlog;
    private readonly Outbox _outbox;
    private readonly LoopRecorder _ecgs;
    private readonly WearerFiles _files;
    private readonly IPacer _pacer;
    private readonly IEcgListener? _observer;
    private AveragedBeat _average = null!;

    public ResultRouter(
        StatusRecord status,
        Backlog backlog,
        Outbox outbox,
        LoopRecorder ecgs,
        WearerFiles files,
        IPacer pacer,
        IEcgListener? observer)
    {
        _status = status;
        _backlog = backlog;
        _outbox = outbox;
        _ecgs = ecgs;
        _files = files;
        _pacer = pacer;
        _observer = observer;
    }

    /// <summary>Results come from this chain from now on.</summary>
    public void Follow(EcgChain chain)
    {
        _average = chain.Average;
        _outbox.Averages.Clear();
        _ecgs.Follow(chain);
    }

    public void OnBeat(Beat beat)
    {
        _observer?.OnBeat(beat);
        _pacer.Pace();
        BeatCodec.Write(_outbox.Beat.Body, EntryRun.EntriesAt, beat);
        _outbox.HeartRate.Add(beat.RrMs);
        Publish(_outbox.Beat);
    }

    public void OnWindow(QtWindow window)
    {
        _observer?.OnWindow(window);
        WindowCodec.Write(_outbox.Window.Body, EntryRun.EntriesAt, window);
        Publish(_outbox.Window);

        _pacer.Pace();
        _outbox.Averages.SetLatest(_average);
        _status.Signal = window.Status;

        _pacer.Pace();
        _ecgs.OnAverage(_average);

        _pacer.Pace();
        _files.Trend.Add(window);
        _files.Baseline.Follow(NoticeKind.BaselineLearnt, window.StartMs + window.DurationMs);
    }

    public void OnAlert(AlertChange change)
    {
        _observer?.OnAlert(change);
        _pacer.Pace();
        _files.Events.AddAlert(change);
        _ecgs.OnAlert(change);
        if (change.Alert == Alerts.QtcRise && !change.Started)
        {
            _files.Baseline.NoteIfItHidTheRise(change);
        }
    }

    private void Publish(LiveEntry entry)
    {
        _pacer.Pace();
        int sequence = _backlog.Append(entry.Series, entry.Body, EntryRun.EntriesAt);
        entry.Publish(_status.RecordingId, sequence);
    }
}

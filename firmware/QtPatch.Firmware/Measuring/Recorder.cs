using QtPatch.Ecg;
using QtPatch.Protocol;

namespace QtPatch.Firmware;

/// <summary>Takes results and alerts to the backlog, the live link, the loop recorder and the flash.</summary>
internal sealed class Recorder : IEcgListener
{
    public readonly MeasuringWatch Measuring = new();

    private readonly Recording _recording;
    private readonly Outbox _outbox;
    private readonly IPacer _pacer;
    private readonly IEcgListener? _observer;
    private AveragedBeat _average = null!;

    public Recorder(Recording recording, Outbox outbox, IPacer pacer, IEcgListener? observer)
    {
        _recording = recording;
        _outbox = outbox;
        _pacer = pacer;
        _observer = observer;
    }

    /// <summary>Results come from this chain from now on.</summary>
    public void Follow(EcgChain chain)
    {
        _average = chain.Average;
        _outbox.Averages.Clear();
        _recording.Ecgs.Follow(chain);
        chain.RhythmAlerts = _recording.Status.ActiveAlerts;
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
        window.Alerts |= _recording.Status.ActiveAlerts & ~AlertGroups.Qt;
        _observer?.OnWindow(window);
        WindowCodec.Write(_outbox.Window.Body, EntryRun.EntriesAt, window);
        Publish(_outbox.Window);

        _pacer.Pace();
        _outbox.Averages.SetLatest(_average);
        StatusRecord status = _recording.Status;
        status.Signal = window.Status;
        status.UnconfirmedAlerts = window.Status == QtStatus.Measured ? Alerts.None : status.UnconfirmedAlerts;

        _pacer.Pace();
        _recording.Ecgs.OnAverage(_average);
        Measuring.Add(window);

        _pacer.Pace();
        _recording.Trend.Add(window);
        _recording.FollowBaseline(NoticeKind.BaselineLearnt, window.StartMs + window.DurationMs);
    }

    public void OnAlert(AlertChange change)
    {
        _observer?.OnAlert(change);
        _pacer.Pace();
        _recording.QuietedAlerts &= ~change.Alert;
        _recording.Events.AddAlert(change);
        _recording.Ecgs.OnAlert(change);
        if (change.Alert == Alerts.QtcRise && !change.Started)
        {
            NoteIfHiddenByBaseline(change);
        }
    }

    /// <summary>Judges the end of a rise again, against the baseline from which it started.</summary>
    private void NoteIfHiddenByBaseline(AlertChange end)
    {
        EcgSettings settings = _recording.Settings.Current.Ecg;
        int baselineQtcMs = _recording.Events.RiseBaselineQtcMs;
        if (baselineQtcMs != Measure.Absent
            && baselineQtcMs != end.BaselineQtcMs
            && end.QtcMs - baselineQtcMs >= settings.AlertRiseMs - settings.AlertHysteresisMs)
        {
            _recording.Events.AddNotice(NoticeKind.RiseHiddenByBaseline, end.TimeMs, baselineQtcMs, end.BaselineQtcMs);
        }
    }

    private void Publish(LiveEntry entry)
    {
        _pacer.Pace();
        int sequence = _recording.Backlog.Append(entry.Series, entry.Body, EntryRun.EntriesAt);
        entry.Publish(_recording.Status.RecordingId, sequence);
    }
}

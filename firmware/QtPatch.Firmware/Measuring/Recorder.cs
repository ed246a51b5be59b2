using QtPatch.Ecg;
using QtPatch.Protocol;

namespace QtPatch.Firmware;

/// <summary>
/// Takes the chain's results to the backlog, the live link and the flash. The slice that made a result has no time
/// left, so the result is only noted here; the steps must follow before the chain works again and reuses the object.
/// </summary>
internal sealed class Recorder
{
    public Beat? Beat;
    public QtWindow? Window;
    public AlertChange? Alert;

    private readonly Recording _recording;
    private readonly Outbox _outbox;
    private int _step;

    public Recorder(Recording recording, Outbox outbox)
    {
        _recording = recording;
        _outbox = outbox;
    }

    public bool HasWork => Beat != null || Window != null || Alert != null;

    /// <summary>True while there is more to do.</summary>
    public bool Step(EcgChain chain)
    {
        if (Beat != null ? StepBeat(Beat, _step) : Window != null && StepWindow(Window, _step, chain))
        {
            _step++;
            return true;
        }

        if (_step == 0 && Alert != null)
        {
            _recording.Events.AddAlert(Alert);
            Alert = null;
        }

        _step = 0;
        return HasWork;
    }

    private bool StepBeat(Beat beat, int step)
    {
        if (step == 0)
        {
            BeatCodec.Write(_outbox.Beat.Body, EntryRun.EntriesAt, beat);
            _outbox.HeartRate.Add(beat.RrMs);
            return true;
        }

        Publish(_outbox.Beat);
        Beat = null;
        return false;
    }

    private bool StepWindow(QtWindow window, int step, EcgChain chain)
    {
        switch (step)
        {
            case 0:
                WindowCodec.Write(_outbox.Window.Body, EntryRun.EntriesAt, window);
                return true;
            case 1:
                Publish(_outbox.Window);
                _recording.AverageTimeMs = chain.Average.TimeMs;
                return true;
            default:
                StatusRecord status = _recording.Status;
                status.Signal = window.Status;
                status.UnconfirmedAlerts = window.Status == QtStatus.Measured ? Alerts.None : status.UnconfirmedAlerts;
                _recording.Trend.Add(window);
                _recording.FollowMonitor();
                Window = null;
                return false;
        }
    }

    private void Publish(LiveEntry entry)
    {
        int sequence = _recording.Backlog.Append(entry.Series, entry.Body, EntryRun.EntriesAt);
        entry.Publish(_recording.Status.RecordingId, sequence);
    }
}

using QtPatch.Ecg;
using QtPatch.Protocol;

namespace QtPatch.Firmware;

/// <summary>
/// Takes the chain's results to the backlog, the live link and the flash. The slice that made a result has no time
/// left, so the result is only noted there; the steps follow before the chain works again and reuses the object.
/// </summary>
internal sealed class Recorder : IEcgListener
{
    public bool HasWork;

    private readonly Recording _recording;
    private readonly Outbox _outbox;
    private readonly IEcgListener? _observer;
    private Beat? _beat;
    private QtWindow? _window;
    private AlertChange? _alert;
    private int _windowStep;

    public Recorder(Recording recording, Outbox outbox, IEcgListener? observer)
    {
        _recording = recording;
        _outbox = outbox;
        _observer = observer;
    }

    public void OnBeat(Beat beat)
    {
        _beat = beat;
        HasWork = true;
        _observer?.OnBeat(beat);
    }

    public void OnWindow(QtWindow window)
    {
        _window = window;
        _windowStep = 0;
        HasWork = true;
        _observer?.OnWindow(window);
    }

    public void OnAlert(AlertChange change)
    {
        _alert = change;
        HasWork = true;
        _observer?.OnAlert(change);
    }

    public void Step(EcgChain chain)
    {
        if (_beat != null)
        {
            BeatCodec.Write(_outbox.Beat.Body, EntryRun.EntriesAt, _beat);
            Publish(_outbox.Beat);
            _outbox.HeartRate.Add(_beat.RrMs);
            _beat = null;
        }
        else if (_window != null)
        {
            StepWindow(_window, chain);
        }
        else if (_alert != null)
        {
            _recording.Events.AddAlert(_alert);
            _alert = null;
        }

        HasWork = _beat != null || _window != null || _alert != null;
    }

    /// <summary>The next chain may have other leads, or another wearer.</summary>
    public void ForgetAverage() => _recording.Average = new AveragedBeat(_recording.Settings.Current.Ecg.LeadCount);

    private void StepWindow(QtWindow window, EcgChain chain)
    {
        switch (_windowStep++)
        {
            case 0:
                WindowCodec.Write(_outbox.Window.Body, EntryRun.EntriesAt, window);
                break;
            case 1:
                Publish(_outbox.Window);
                _recording.Status.Signal = window.Status;
                if (window.Status == QtStatus.Measured)
                {
                    _recording.Status.UnconfirmedAlerts = Alerts.None;
                    _recording.Average.CopyFrom(chain.Average);
                }

                break;
            default:
                _recording.Trend.Add(window);
                _recording.FollowMonitor();
                _window = null;
                break;
        }
    }

    private void Publish(LiveEntry entry)
    {
        int sequence = _recording.Backlog.Append(entry.Series, entry.Body, EntryRun.EntriesAt);
        entry.Publish(_recording.Status.RecordingId, sequence);
    }
}

using QtPatch.Ecg;
using QtPatch.Hal;
using QtPatch.Protocol;

namespace QtPatch.Firmware;

/// <summary>
/// The buzzer and the button, so that the wearer needs no phone. The gravest active alert sounds until it ends or is
/// quieted. A press quiets the warning, or else marks a symptom; either way the ECG is kept.
/// </summary>
internal sealed class WearerWarning
{
    private const int NoHurryMs = 1000;

    /// <summary>A bouncing contact, or an anxious second press, is the same press.</summary>
    private const int SamePressMs = 2000;

    /// <summary>A wearer who quiets an urgent alert and then collapses must still be found.</summary>
    private const int UrgentQuietMs = 5 * 60_000;

    private readonly int[] _urgent = { 200, 200, 200, 200, 200, 200, 200, 200, 200, 2200 };
    private readonly int[] _qtOrSlowRate = { 500, 300, 500, 300, 500, 17_900 };
    private readonly int[] _technical = { 1000, 59_000 };
    private readonly int[] _marked = { 100 };
    private readonly int[] _farewell = { 3000, 2000, 3000, 2000, 3000 };

    private readonly Sounder _sounder;
    private readonly bool _hasBuzzer;
    private readonly IButton? _button;
    private readonly Recording _recording;
    private readonly StatusRecord _status;
    private readonly Sampler _sampler;
    private readonly IPacer _pacer;
    private long _nextPressFromMs;
    private bool _isAtRest = true;

    public WearerWarning(IBuzzer? buzzer, IButton? button, Recording recording, Sampler sampler, IPacer pacer)
    {
        _sounder = new Sounder(buzzer);
        _hasBuzzer = buzzer != null;
        _button = button;
        _recording = recording;
        _status = recording.Status;
        _sampler = sampler;
        _pacer = pacer;
    }

    public int Presses { get; private set; }

    public bool IsBeeping => _sounder.IsOn;

    /// <summary>Takes a press and moves the pattern on. Returns the milliseconds until it should be called.</summary>
    public int Serve()
    {
        if (_button != null && _button.TakePress())
        {
            TakePress();
            _pacer.Pace();
        }

        if (_isAtRest && _status.ActiveAlerts == Alerts.None)
        {
            return NoHurryMs;
        }

        long nowMs = _sampler.TimeMs;
        Follow(PatternOf(AlertsToSound(nowMs)), nowMs);
        _isAtRest = _sounder.Pattern == null;
        return _isAtRest ? NoHurryMs : _sounder.Serve(nowMs);
    }

    /// <summary>After a nap, which hides a press unless the button is still held. Returns whether it is.</summary>
    public bool ServeAfterSleep()
    {
        bool isDown = _button != null && _button.IsDown;
        if (isDown)
        {
            TakePress();
        }

        Serve();
        return isDown;
    }

    public void SoundFarewell() => SoundOnce(_farewell);

    public void Stop()
    {
        _sounder.Stop();
        _status.IsSounding = false;
    }

    private void TakePress()
    {
        long nowMs = _sampler.TimeMs;
        if (nowMs < _nextPressFromMs)
        {
            return;
        }

        _nextPressFromMs = nowMs + SamePressMs;
        Presses++;
        if (_status.IsSounding)
        {
            _sounder.Stop();
            _recording.Ecgs.Mark(nowMs);
            _recording.Quiet(nowMs);
        }
        else
        {
            _recording.MarkSymptom(Symptom.Other, nowMs, isByButton: true);
            SoundOnce(_marked);
        }
    }

    private void SoundOnce(int[] pattern)
    {
        if (_recording.Settings.Current.Buzzer != BuzzerMode.Off)
        {
            _pacer.Pace();
            _sounder.Play(pattern, _sampler.TimeMs);
            _isAtRest = false;
        }
    }

    private Alerts AlertsToSound(long nowMs)
    {
        if (nowMs - _recording.QuietedAtMs >= UrgentQuietMs)
        {
            _recording.QuietedAlerts &= ~AlertGroups.Urgent;
        }

        Alerts alerts = _hasBuzzer ? _status.ActiveAlerts & ~_recording.QuietedAlerts : Alerts.None;
        return _recording.Settings.Current.Buzzer switch
        {
            BuzzerMode.AllAlerts => alerts,
            BuzzerMode.UrgentOnly => alerts & AlertGroups.Urgent,
            _ => Alerts.None,
        };
    }

    private int[]? PatternOf(Alerts alerts)
    {
        if ((alerts & AlertGroups.Urgent) != 0)
        {
            return _urgent;
        }

        if ((alerts & ~AlertGroups.Technical) != 0)
        {
            return _qtOrSlowRate;
        }

        return alerts == Alerts.None ? null : _technical;
    }

    /// <summary>Only an urgent alert cuts short a pattern that is played once.</summary>
    private void Follow(int[]? wanted, long nowMs)
    {
        _status.IsSounding = wanted != null;
        int[]? playing = _sounder.Pattern;
        bool isPlayingOnce = playing == _marked || playing == _farewell;
        if (playing == wanted || (isPlayingOnce && wanted != _urgent))
        {
            return;
        }

        if (wanted == null)
        {
            _sounder.Stop();
        }
        else
        {
            _sounder.Play(wanted, nowMs);
        }
    }
}

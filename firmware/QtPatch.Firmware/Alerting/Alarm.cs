using QtPatch.Ecg;
using QtPatch.Hal;
using QtPatch.Protocol;

namespace QtPatch.Firmware;

/// <summary>Sounds the gravest alert that the board wants heard, so that the wearer needs no phone.</summary>
internal sealed class Alarm
{
    private const int NoHurryMs = 1000;
    private const int RestartPulseUs = 300_000;

    // Milliseconds on and off in turn. The first four repeat.
    private readonly int[] _urgent = { 200, 200, 200, 200, 200, 200, 200, 200, 200, 2200 };
    private readonly int[] _warning = { 500, 300, 500, 300, 500, 17_900 };
    private readonly int[] _advisory = { 300, 300, 300, 59_100 };
    private readonly int[] _technical = { 1000, 59_000 };
    private readonly int[] _pressAnswer = { 100 };
    private readonly int[] _holdAnswer = { 100, 100, 100 };
    private readonly int[] _farewell = { 3000, 2000, 3000, 2000, 3000 };

    private readonly IBuzzer? _buzzer;
    private readonly Sounder _sounder;
    private readonly AlertBoard _board;
    private readonly PatchSettings _settings;
    private readonly StatusRecord _status;
    private readonly DeviceClock _clock;
    private int[]? _playedOnce;
    private Alerts _sounding;
    private int[]? _wanted;
    private bool _isAtRest = true;

    public Alarm(IBuzzer? buzzer, AlertBoard board, PatchSettings settings, StatusRecord status, DeviceClock clock)
    {
        _buzzer = buzzer;
        _sounder = new Sounder(buzzer);
        _board = board;
        _settings = settings;
        _status = status;
        _clock = clock;
    }

    /// <summary>The alerts that the buzzer is there and allowed to sound.</summary>
    public Alerts Audible => _buzzer == null ? Alerts.None : _settings.Buzzer switch
    {
        BuzzerMode.AllAlerts => ~Alerts.None,
        BuzzerMode.UrgentOnly => AlertGroups.Urgent,
        _ => Alerts.None,
    };

    public Alerts Sounding => _board.Sounding & Audible;

    public bool IsBeeping => _sounder.IsOn;

    /// <summary>Moves the pattern on. Returns the milliseconds until it should be called again.</summary>
    public int Serve()
    {
        if (_isAtRest && _board.Active == Alerts.None)
        {
            return NoHurryMs;
        }

        Alerts sounding = Sounding;
        if (sounding != _sounding)
        {
            _sounding = sounding;
            _wanted = PatternOf(_board.UrgencyOf(sounding));
            _status.IsSounding = _wanted != null;
        }

        long nowMs = _clock.NowMs;
        Follow(nowMs);
        _isAtRest = _sounder.Pattern == null;
        return _isAtRest ? NoHurryMs : _sounder.Serve(nowMs);
    }

    /// <summary>One pulse, before the start has done anything that could fail again.</summary>
    public void SoundRestart(IClock boardClock)
    {
        if (Audible != Alerts.None)
        {
            _buzzer!.Set(true);
            boardClock.WaitUntil(boardClock.NowUs + RestartPulseUs);
            _buzzer.Set(false);
        }
    }

    public void AnswerPress() => SoundOnce(_pressAnswer);

    public void AnswerHold() => SoundOnce(_holdAnswer);

    public void SoundFarewell() => SoundOnce(_farewell);

    public void Stop()
    {
        _sounder.Stop();
        _sounding = Alerts.None;
        _wanted = null;
        _status.IsSounding = false;
    }

    private int[]? PatternOf(Urgency urgency) => urgency switch
    {
        Urgency.Urgent => _urgent,
        Urgency.Warning => _warning,
        Urgency.Advisory => _advisory,
        Urgency.Technical => _technical,
        _ => null,
    };

    private void SoundOnce(int[] pattern)
    {
        if (Audible != Alerts.None && _board.UrgencyOf(Sounding) != Urgency.Urgent)
        {
            _playedOnce = pattern;
            _sounder.Play(pattern, _clock.NowMs);
            _isAtRest = false;
        }
    }

    /// <summary>Only an urgent alert cuts short a pattern that is played once.</summary>
    private void Follow(long nowMs)
    {
        int[]? playing = _sounder.Pattern;
        if (playing == _wanted || (playing != null && playing == _playedOnce && _wanted != _urgent))
        {
            return;
        }

        if (_wanted == null)
        {
            _sounder.Stop();
        }
        else
        {
            _sounder.Play(_wanted, nowMs);
        }
    }
}

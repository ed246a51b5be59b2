namespace QtPatch.Ecg;

/// <summary>Times the beats for a rate that stays too slow. An uneven rhythm alerts if it is mostly slow.</summary>
internal sealed class SlowRateWatch
{
    private const int HysteresisBpm = 3;
    private const long NoBeat = long.MinValue;

    private readonly EcgSettings _settings;
    private readonly AlertBoard _board;
    private readonly Evidence _evidence = new();
    private long _lastBeatMs = NoBeat;

    public SlowRateWatch(EcgSettings settings, AlertBoard board)
    {
        _settings = settings;
        _board = board;
    }

    /// <summary>Of the last interval that counted.</summary>
    public int RateBpm { get; private set; }

    /// <summary>Beats may have gone unseen, so the next interval is unknown.</summary>
    public void NoteBreak() => _lastBeatMs = NoBeat;

    public void Forget() => _evidence.Clear();

    /// <summary>Returns whether this beat starts or ends the alert.</summary>
    public bool Judge(Beat beat)
    {
        // Next to such a beat, others may have gone unseen.
        bool isInDoubt = beat.Status is QtStatus.LeadsOff or QtStatus.OverRange or QtStatus.SamplesLost;
        long lastMs = _lastBeatMs;
        _lastBeatMs = isInDoubt ? NoBeat : beat.TimeMs;
        if (isInDoubt || lastMs == NoBeat || beat.TimeMs <= lastMs)
        {
            return false;
        }

        long rrMs = beat.TimeMs - lastMs;
        int limitBpm = _settings.SlowRateBpm + (_board.IsActive(Alerts.SlowRate) ? HysteresisBpm : 0);
        bool isSlow = rrMs * limitBpm > 60_000;
        if (!isSlow && ((_board.Active | _board.Building) & Alerts.SlowRate) == 0)
        {
            return false;
        }

        // One long silence is the pause's to report.
        int countedMs = rrMs < _settings.PauseMs ? (int)rrMs : _settings.PauseMs;
        Verdict verdict = isSlow ? Verdict.For : Verdict.Against;
        int neededMs = _settings.SlowRateSeconds * 1000;
        bool hasChanged = _board.Weigh(Alerts.SlowRate, _evidence, verdict, countedMs, neededMs, beat.TimeMs);
        RateBpm = (int)((60_000 + (rrMs / 2)) / rrMs);
        _board.Follow(Alerts.SlowRate, RateBpm);
        return hasChanged;
    }
}

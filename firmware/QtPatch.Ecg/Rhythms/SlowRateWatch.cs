namespace QtPatch.Ecg;

/// <summary>
/// Times the beats for a rate that stays too slow. An interval on the other side of the limit takes back its own time
/// and no more, so an uneven rhythm alerts if it is slow for most of the time.
/// </summary>
internal sealed class SlowRateWatch
{
    private const int HysteresisBpm = 3;
    private const long NoBeat = long.MinValue;

    private readonly EcgSettings _settings;
    private long _lastBeatMs = NoBeat;

    // The time that speaks for starting the alert or, while it is active, for ending it.
    private int _evidenceMs;

    public SlowRateWatch(EcgSettings settings) => _settings = settings;

    /// <summary>Of the last interval.</summary>
    public int RateBpm { get; private set; }

    public void StartAfresh()
    {
        _lastBeatMs = NoBeat;
        _evidenceMs = 0;
    }

    /// <summary>Returns whether the alert is active after this beat.</summary>
    public bool Judge(Beat beat, bool isActive)
    {
        // Next to such a beat, others may have gone unseen.
        bool isInDoubt = beat.Status is QtStatus.LeadsOff or QtStatus.OverRange or QtStatus.SamplesLost;
        long lastMs = _lastBeatMs;
        _lastBeatMs = isInDoubt ? NoBeat : beat.TimeMs;
        if (isInDoubt || lastMs == NoBeat || beat.TimeMs <= lastMs)
        {
            return isActive;
        }

        // One long silence is the pause's to report.
        long rrMs = beat.TimeMs - lastMs;
        int countedMs = rrMs < _settings.PauseMs ? (int)rrMs : _settings.PauseMs;
        RateBpm = (int)((60_000 + (rrMs / 2)) / rrMs);
        bool isSlow = rrMs * (_settings.SlowRateBpm + (isActive ? HysteresisBpm : 0)) > 60_000;
        _evidenceMs = isSlow != isActive ? _evidenceMs + countedMs : Ints.Max(_evidenceMs - countedMs, 0);
        if (_evidenceMs < _settings.SlowRateSeconds * 1000)
        {
            return isActive;
        }

        _evidenceMs = 0;
        return !isActive;
    }
}

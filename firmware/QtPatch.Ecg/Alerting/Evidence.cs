namespace QtPatch.Ecg;

/// <summary>
/// Counts the time that speaks for a claim. Time against it takes back its own length and no more, so one stray value
/// cannot put a warning off for long. Time that is unknown takes back nothing.
/// </summary>
internal sealed class Evidence
{
    // Scraps must not add up for ever. They are counted in two spans, each this many times as long as the time that is
    // needed, and the older span is dropped when a new one begins.
    private const int SpanFactor = 7;

    private int _recentMs;
    private int _olderMs;
    private long _recentSinceMs;

    public int Ms => _recentMs + _olderMs;

    /// <summary>Returns whether the time that is needed has now been counted.</summary>
    public bool Add(Verdict verdict, int durationMs, int neededMs, long nowMs)
    {
        DropOld(nowMs, neededMs * SpanFactor);
        if (verdict == Verdict.For)
        {
            _recentMs += durationMs;
            return Ms >= neededMs;
        }

        if (verdict == Verdict.Against)
        {
            int fromOlderMs = Ints.Min(_olderMs, durationMs);
            _olderMs -= fromOlderMs;
            _recentMs = Ints.Max(_recentMs - (durationMs - fromOlderMs), 0);
        }

        return false;
    }

    public void Clear() => _recentMs = _olderMs = 0;

    private void DropOld(long nowMs, int spanMs)
    {
        long ageMs = nowMs - _recentSinceMs;
        if (Ms == 0 || ageMs >= 2L * spanMs)
        {
            Clear();
            _recentSinceMs = nowMs;
        }
        else if (ageMs >= spanMs)
        {
            _olderMs = _recentMs;
            _recentMs = 0;
            _recentSinceMs += spanMs;
        }
    }
}

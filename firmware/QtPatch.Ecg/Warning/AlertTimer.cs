namespace QtPatch.Ecg;

/// <summary>
/// Starts and ends one alert. Only measured time counts, so a stretch without a QT does neither. A window on the
/// wrong side takes back its own time and no more, so that one stray value cannot put off a warning for long.
/// </summary>
internal sealed class AlertTimer
{
    private int _elapsedMs;

    public bool IsActive { get; private set; }

    public bool IsBuilding => !IsActive && _elapsedMs > 0;

    /// <summary>Returns whether the alert has just started or ended.</summary>
    /// <param name="excessMs">The window's value less the alert's limit.</param>
    /// <param name="isBound">A lower bound counts only when it is over the limit.</param>
    public bool Add(int excessMs, bool isBound, int durationMs, int delaySeconds, int hysteresisMs)
    {
        if (isBound && excessMs < 0)
        {
            return false;
        }

        bool towardsChange = IsActive ? excessMs < -hysteresisMs : excessMs >= 0;
        _elapsedMs = towardsChange ? _elapsedMs + durationMs : Ints.Max(_elapsedMs - durationMs, 0);
        if (!towardsChange || _elapsedMs < delaySeconds * 1000)
        {
            return false;
        }

        Set(!IsActive);
        return true;
    }

    public void Set(bool active)
    {
        IsActive = active;
        _elapsedMs = 0;
    }
}

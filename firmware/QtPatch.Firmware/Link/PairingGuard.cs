namespace QtPatch.Firmware;

/// <summary>
/// Slows the guessing of the passkey: from the third failure on, each shuts pairing for twice as long.
/// </summary>
internal sealed class PairingGuard
{
    private const int FreeFailures = 2;
    private const int FirstLockMs = 30_000;

    /// <summary>Makes the longest lock 64 minutes.</summary>
    private const int MaxDoublings = 7;

    /// <summary>This clears the count. Success does not: a bonded phone authenticates many times a day.</summary>
    private const int QuietDayMs = 86_400_000;

    private int _failures;
    private long _nowMs;
    private long _failedAtMs;
    private long _lockedUntilMs;

    public bool IsLocked { get; private set; }

    /// <summary>An attempt during the lock could not have succeeded, so it does not count.</summary>
    public void OnFailure()
    {
        if (IsLocked)
        {
            return;
        }

        if (_nowMs - _failedAtMs >= QuietDayMs)
        {
            _failures = 0;
        }

        _failures++;
        _failedAtMs = _nowMs;
        if (_failures > FreeFailures)
        {
            int doublings = _failures - FreeFailures - 1;
            _lockedUntilMs = _nowMs + (FirstLockMs << (doublings < MaxDoublings ? doublings : MaxDoublings));
            IsLocked = true;
        }
    }

    /// <summary>Once a second. True when a lock has just ended.</summary>
    public bool Tick(long nowMs)
    {
        _nowMs = nowMs;
        if (!IsLocked || nowMs < _lockedUntilMs)
        {
            return false;
        }

        IsLocked = false;
        return true;
    }
}

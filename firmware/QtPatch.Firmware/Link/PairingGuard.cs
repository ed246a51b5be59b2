using QtPatch.Hal;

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

    private readonly IRadio _radio;
    private int _failures;
    private long _lockedUntilMs;
    private bool _isLocked;

    public PairingGuard(IRadio radio)
    {
        _radio = radio;
    }

    /// <summary>An attempt during the lock could not have succeeded, so it does not count.</summary>
    public void OnFailure(long nowMs)
    {
        if (!_isLocked && ++_failures > FreeFailures)
        {
            int doublings = _failures - FreeFailures - 1;
            _lockedUntilMs = nowMs + (FirstLockMs << (doublings < MaxDoublings ? doublings : MaxDoublings));
            _isLocked = true;
            Apply();
        }
    }

    /// <summary>
    /// A bonded phone authenticates many times a day, so success does not clear the count: a quiet day does.
    /// </summary>
    public void Tick(long nowMs)
    {
        if (_isLocked && nowMs >= _lockedUntilMs)
        {
            _isLocked = false;
            Apply();
        }
        else if (_failures > FreeFailures && nowMs - _lockedUntilMs >= 86_400_000)
        {
            _failures = 0;
        }
    }

    /// <summary>Also after the radio has been started.</summary>
    public void Apply() => _radio.AllowPairing(!_isLocked);
}

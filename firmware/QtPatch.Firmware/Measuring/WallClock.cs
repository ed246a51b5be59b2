namespace QtPatch.Firmware;

/// <summary>Dates what goes to flash, since device time means nothing after a restart.</summary>
internal sealed class WallClock
{
    private long _offsetMs;
    private bool _isSet;

    public void Set(long deviceMs, long utcMs)
    {
        _offsetMs = utcMs - deviceMs;
        _isSet = true;
    }

    /// <summary>Since 1970; 0 until a phone has set the time.</summary>
    public long ToUtcMs(long deviceMs) => _isSet ? deviceMs + _offsetMs : 0;
}

namespace QtPatch.Ecg;

/// <summary>
/// Keeps QT from jumping when a lead drops out. Leads see the onset and the T end at different times, so the step
/// that the loss would make is carried as an offset until the lead is back.
/// </summary>
internal sealed class LeadCarry
{
    // A larger step is more than leads differ by, and may be the heart's.
    private const int LargestMs = 40;
    private const int RecentMs = 60_000;

    private int _leadMask;
    private int _carryMs;
    private int _qtMs;
    private long _timeMs;

    /// <summary>What to add to a QT that was measured on some leads.</summary>
    public int CarryMs(int leadMask, int qtMs, long timeMs) =>
        leadMask == _leadMask ? _carryMs
        : (leadMask & ~_leadMask) != 0 || timeMs - _timeMs > RecentMs ? 0
        : Ints.Clamp(_qtMs - qtMs, -LargestMs, LargestMs);

    /// <summary>Notes a whole window's result. An early guide has too few beats to set the offset for good.</summary>
    public void Settle(int leadMask, int qtMs, int carryMs, long timeMs)
    {
        _leadMask = leadMask;
        _carryMs = carryMs;
        _qtMs = qtMs + carryMs;
        _timeMs = timeMs;
    }

    public void Forget() => _leadMask = 0;
}

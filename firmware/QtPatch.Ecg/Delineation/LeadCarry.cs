namespace QtPatch.Ecg;

/// <summary>
/// Keeps QT from jumping when a lead drops out. Leads see the onset and the T end at different times, so the step
/// that the loss would make is carried as an offset. It fades, so that it cannot hide a true change for long.
/// </summary>
internal sealed class LeadCarry
{
    // A larger step is more than leads differ by, and may be the heart's.
    private const int LargestMs = 40;
    private const int RecentMs = 60_000;
    private const int FadeMsPerWindow = 2;

    private int _leadMask;
    private int _carryMs;
    private int _qtMs;
    private long _timeMs;

    /// <summary>Moves the T end of a measured average, and so of the beats that it will guide.</summary>
    /// <param name="isEarly">An early guide has too few beats to set the offset for good.</param>
    public void Apply(AveragedBeat average, AverageMarks marks, bool isEarly)
    {
        int carryMs = CarryMs(average);
        average.QtMs += carryMs;
        average.QtPeakMs = average.QtPeakMs < average.QtMs ? average.QtPeakMs : Measure.Absent;
        marks.Range.Shift(carryMs);
        marks.EndShiftFine += carryMs * Timebase.Fine / Timebase.PeriodMs;
        if (!isEarly)
        {
            _leadMask = average.LeadMask;
            _carryMs = carryMs;
            _qtMs = average.QtMs;
            _timeMs = average.TimeMs;
        }
    }

    public void Forget() => _leadMask = 0;

    private int CarryMs(AveragedBeat average)
    {
        if (average.LeadMask == _leadMask)
        {
            return _carryMs - Ints.Clamp(_carryMs, -FadeMsPerWindow, FadeMsPerWindow);
        }

        bool hasJustLostLead = (average.LeadMask & ~_leadMask) == 0 && average.TimeMs - _timeMs <= RecentMs;
        return hasJustLostLead ? Ints.Clamp(_qtMs - average.QtMs, -LargestMs, LargestMs) : 0;
    }
}

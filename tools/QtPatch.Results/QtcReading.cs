using QtPatch.Ecg;

namespace QtPatch.Results;

/// <summary>All that one window says of QTc.</summary>
/// <param name="TimeMs">The window's end.</param>
/// <param name="HighMs">Null beside an estimate if the range is open.</param>
public sealed record QtcReading(long TimeMs, QtcValue Qtc, int? EstimateMs, int? LowMs, int? HighMs)
{
    /// <summary>Null if the window has neither a QTc nor a bound.</summary>
    public static QtcReading? Of(QtWindow window) => QtcValue.Of(window) is { } qtc
        ? new(window.EndMs(), qtc, window.QtcEstimateMs.OrNull(), window.QtcLowMs.OrNull(), window.QtcHighMs.OrNull())
        : null;
}

using QtPatch.Ecg;

namespace QtPatch.Results;

/// <summary>The figures of any run of windows: a whole period, a day, or the hours after a dose.</summary>
public static class WindowFigures
{
    /// <summary>
    /// The first with the highest QTc or bound, a QTc before an equal bound; null if none has either.
    /// </summary>
    public static LoggedWindow? Peak(this IEnumerable<LoggedWindow> windows) =>
        windows.Where(window => window.Qtc is not null).Cast<LoggedWindow?>()
            .MaxBy(window => (window?.Qtc?.Ms, window?.Qtc?.IsBound == false));

    /// <summary>Of the measured values alone, since a bound would pull it down.</summary>
    public static int? MedianQtcMs(this IEnumerable<LoggedWindow> windows)
    {
        var values = new Histogram();
        foreach (LoggedWindow window in windows)
        {
            values.Add(window.Qtc is { IsBound: false } qtc ? qtc.Ms : Measure.Absent);
        }

        return values.WholeMedian;
    }

    public static long MeasuredMs(this IEnumerable<LoggedWindow> windows) =>
        windows.Where(window => window.Status == QtStatus.Measured).Sum(window => window.DurationMs);

    /// <summary>The time for which QTc, or a bound on it, was at this value or higher.</summary>
    public static long TimeMsFrom(this IEnumerable<LoggedWindow> windows, int qtcMs) =>
        windows.Where(window => window.Qtc?.Ms >= qtcMs).Sum(window => window.DurationMs);

    /// <summary>
    /// The most of that time that no lower QTc broke. As in the patch, a window without one does not.
    /// </summary>
    public static long UnbrokenMsFrom(this IEnumerable<LoggedWindow> windows, int qtcMs)
    {
        long longestMs = 0, stretchMs = 0;
        foreach (LoggedWindow window in windows)
        {
            if (window.Qtc?.Ms >= qtcMs)
            {
                stretchMs += window.DurationMs;
                longestMs = Math.Max(longestMs, stretchMs);
            }
            else if (window.Qtc is { IsBound: false })
            {
                stretchMs = 0;
            }
        }

        return longestMs;
    }

    public static IEnumerable<int> RatesBpm(this IEnumerable<LoggedWindow> windows) =>
        windows.Select(window => window.RateBpm).OfType<int>();
}

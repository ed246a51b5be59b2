using QtPatch.Ecg;

namespace QtPatch.Results;

public readonly record struct LoggedWindow(long StartMs, long EndMs, QtcValue? Qtc, int? RateBpm);

/// <summary>QTc and rate over time, to set beside an alert, a symptom or a dose. A day takes 230 KB.</summary>
public sealed class WindowLog
{
    private readonly List<LoggedWindow> _windows = [];

    /// <summary>Takes them in order of time.</summary>
    public void Add(QtWindow window) =>
        _windows.Add(new LoggedWindow(window.StartMs, window.EndMs(), QtcValue.Of(window), window.RateBpm().OrNull()));

    /// <summary>Those that overlap the period.</summary>
    public IEnumerable<LoggedWindow> Within(long fromMs, long toMs)
    {
        int first = Bisection.First(0, _windows.Count, index => _windows[index].EndMs > fromMs);
        for (int index = first; index < _windows.Count && _windows[index].StartMs < toMs; index++)
        {
            yield return _windows[index];
        }
    }

    /// <summary>The one with the highest QTc or bound; null if the period has neither.</summary>
    public LoggedWindow? Peak(long fromMs, long toMs) =>
        Within(fromMs, toMs).Where(window => window.Qtc is not null).Cast<LoggedWindow?>()
            .MaxBy(window => window?.Qtc?.Ms);

    /// <summary>Of the measured values alone, since a bound would pull it down.</summary>
    public int? MedianQtcMs(long fromMs, long toMs)
    {
        var values = new Histogram();
        foreach (LoggedWindow window in Within(fromMs, toMs))
        {
            values.Add(window.Qtc is { IsBound: false } qtc ? qtc.Ms : Measure.Absent);
        }

        return values.WholeMedian;
    }

    /// <summary>The time for which QTc, or a bound on it, was at this value or higher.</summary>
    public long TimeMsFrom(int qtcMs) =>
        _windows.Where(window => window.Qtc?.Ms >= qtcMs).Sum(window => window.EndMs - window.StartMs);
}

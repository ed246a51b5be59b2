using QtPatch.Ecg;

namespace QtPatch.Report;

/// <summary>A QTc, or a lower bound on it.</summary>
internal readonly record struct QtcValue(int Ms, bool IsBound = false)
{
    public static QtcValue? Of(QtWindow window) => window switch
    {
        { QtcMs: not Measure.Absent } => new QtcValue(window.QtcMs),
        { QtcAtLeastMs: not Measure.Absent } => new QtcValue(window.QtcAtLeastMs, IsBound: true),
        _ => null,
    };

    public override string ToString() => IsBound ? $"at least {Ms} ms" : $"{Ms} ms";
}

internal readonly record struct LoggedWindow(long StartMs, long EndMs, QtcValue? Qtc, int? RateBpm);

/// <summary>QTc and rate over time, to set beside an alert, a symptom or a dose. A day takes 230 KB.</summary>
internal sealed class WindowLog
{
    private readonly List<LoggedWindow> _windows = [];

    /// <summary>Takes them in order of time.</summary>
    public void Add(QtWindow window) => _windows.Add(
        new LoggedWindow(window.StartMs, window.EndMs(), QtcValue.Of(window), Derived.RateBpm(window.RrMs).OrNull()));

    /// <summary>Those that overlap the period.</summary>
    public IEnumerable<LoggedWindow> Within(long fromMs, long toMs)
    {
        for (int index = FirstEndingAfter(fromMs); index < _windows.Count && _windows[index].StartMs < toMs; index++)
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

    private int FirstEndingAfter(long timeMs)
    {
        (int low, int high) = (0, _windows.Count);
        while (low < high)
        {
            int middle = (low + high) / 2;
            (low, high) = _windows[middle].EndMs <= timeMs ? (middle + 1, high) : (low, middle);
        }

        return low;
    }
}

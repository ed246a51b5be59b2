using QtPatch.Ecg;
using QtPatch.Results;

namespace QtPatch.Monitoring;

/// <summary>The last week of windows, in order of time, for the trend. Their starts are UTC.</summary>
internal sealed class RecentWindows
{
    public const long SpanMs = 7 * 24 * 3_600_000L;

    private readonly List<QtWindow> _windows = [];

    public QtWindow? Latest => _windows.Count == 0 ? null : _windows[^1];

    public QtWindow? LatestMeasured => _windows.FindLast(window => QtcValue.Of(window) is not null);

    public void Add(QtWindow[] windows)
    {
        foreach (QtWindow window in windows)
        {
            bool isInOrder = _windows.Count == 0 || _windows[^1].StartMs <= window.StartMs;
            _windows.Insert(isInOrder ? _windows.Count : IndexFrom(window.StartMs), window);
        }

        _windows.RemoveRange(0, IndexFrom((Latest?.StartMs ?? 0) - SpanMs));
    }

    /// <summary>Whether every stored window from this time on is here.</summary>
    public bool Holds(long fromMs) => !(fromMs < Latest?.StartMs - SpanMs);

    /// <summary>Those that start in the period, both ends included.</summary>
    public List<QtWindow> Between(long fromMs, long toMs) => _windows[IndexFrom(fromMs)..IndexFrom(toMs + 1)];

    /// <summary>True if the period lies after the first window and no window overlaps it.</summary>
    public bool IsGap(long fromMs, long toMs) =>
        IndexFrom(toMs) is > 0 and int next && _windows[next - 1].EndMs() <= fromMs;

    /// <summary>The first window that starts at or after the time.</summary>
    private int IndexFrom(long timeMs) =>
        Bisection.First(0, _windows.Count, index => _windows[index].StartMs >= timeMs);
}

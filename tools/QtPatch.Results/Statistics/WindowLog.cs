using QtPatch.Ecg;

namespace QtPatch.Results;

public readonly record struct LoggedWindow(long StartMs, long EndMs, QtStatus Status, QtcValue? Qtc, int? RateBpm)
{
    public long DurationMs => EndMs - StartMs;

    /// <summary>Whether the patch had an ECG, in which it could have seen a dangerous rhythm.</summary>
    public bool IsWatched => Status is not
        (QtStatus.LeadsOff or QtStatus.OverRange or QtStatus.SamplesLost or QtStatus.NoEcg or QtStatus.SmallQrs);
}

/// <summary>QTc and rate over time, to set beside an alert, a symptom or a dose. A day takes 230 KB.</summary>
public sealed class WindowLog
{
    private readonly List<LoggedWindow> _windows = [];

    public IReadOnlyList<LoggedWindow> All => _windows;

    /// <summary>Takes them in order of time.</summary>
    public void Add(QtWindow window) => _windows.Add(new LoggedWindow(
        window.StartMs, window.EndMs(), window.Status, QtcValue.Of(window), window.RateBpm().OrNull()));

    /// <summary>Those that overlap the period.</summary>
    public IEnumerable<LoggedWindow> Within(long fromMs, long toMs)
    {
        int first = Bisection.First(0, _windows.Count, index => _windows[index].EndMs > fromMs);
        for (int index = first; index < _windows.Count && _windows[index].StartMs < toMs; index++)
        {
            yield return _windows[index];
        }
    }
}

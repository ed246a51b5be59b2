using QtPatch.Ecg;

namespace QtPatch.Results;

/// <summary>A stretch in which the patch had no ECG, or from which no result has arrived.</summary>
/// <param name="Reason">Null where there is no result at all.</param>
public sealed record Unwatched(Period Period, QtStatus? Reason)
{
    /// <summary>Less than this between two windows is only the clocks' doing.</summary>
    private const int ShortestMs = 1000;

    internal static List<Unwatched> In(Period period, IEnumerable<LoggedWindow> windows)
    {
        List<Unwatched> stretches = [];
        long reachedMs = period.FromMs;
        foreach (LoggedWindow window in windows)
        {
            Add(reachedMs, window.StartMs, reason: null);
            if (!window.IsWatched)
            {
                Add(window.StartMs, window.EndMs, window.Status);
            }

            reachedMs = Math.Max(reachedMs, window.EndMs);
        }

        Add(reachedMs, period.ToMs, reason: null);
        return stretches;

        void Add(long fromMs, long toMs, QtStatus? reason)
        {
            if (toMs - fromMs < ShortestMs)
            {
                return;
            }

            if (stretches is [.., Unwatched last] && last.Reason == reason && fromMs - last.Period.ToMs < ShortestMs)
            {
                stretches[^1] = last with { Period = last.Period with { ToMs = toMs } };
            }
            else
            {
                stretches.Add(new Unwatched(new Period(fromMs, toMs), reason));
            }
        }
    }
}

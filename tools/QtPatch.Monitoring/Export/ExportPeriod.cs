using QtPatch.Ecg;
using QtPatch.Results;

namespace QtPatch.Monitoring;

/// <summary>The one period of a report and its tables. It ends where the history does, however long ago.</summary>
internal static class ExportPeriod
{
    /// <summary>Where the last stretch of this length starts.</summary>
    public static long StartOfLast(this History history, TimeSpan span) =>
        Math.Max(history.Windows.Latest?.EndMs() ?? 0, Events(history).Max() ?? 0) - (long)span.TotalMilliseconds;

    /// <summary>The time of the first window, alert or symptom; null if there is none.</summary>
    public static async Task<long?> StartMsAsync(this History history)
    {
        QtWindow? first = await history.Store.ReadWindowsAsync(0, long.MaxValue)
            .SelectMany(windows => windows).FirstOrDefaultAsync();
        return Events(history).Append(first?.StartMs).Min();
    }

    /// <summary>Those of the period, and the start of any alert that reaches into it.</summary>
    public static IEnumerable<DiaryEntry> EntriesFrom(this Diary diary, long fromMs) => diary.Entries.Where(entry =>
        entry.TimeMs >= fromMs || (entry.Kind == DiaryKind.AlertStarted && diary.Episodes.Exists(alert =>
            alert.Alert == entry.Alert && alert.StartMs == entry.TimeMs && !(alert.EndMs < fromMs))));

    private static IEnumerable<long?> Events(History history) => history.Diary.Entries
        .Where(entry => entry.Kind is DiaryKind.AlertStarted or DiaryKind.AlertEnded or DiaryKind.Symptom)
        .Select(entry => (long?)entry.TimeMs);
}

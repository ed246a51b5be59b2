using QtPatch.Ecg;
using QtPatch.Report;

namespace QtPatch.Companion;

/// <summary>The history as the report that the command line also writes.</summary>
internal static class ReportExport
{
    /// <param name="origin">Says so when the data is not a wearer's.</param>
    public static async IAsyncEnumerable<string> WriteAsync(
        Database database, PatchSession session, long fromMs, string? origin)
    {
        Profile profile = session.History.Profile;
        Diary diary = session.History.Diary;

        // An alert that reaches into the period belongs in the report from its start.
        fromMs = diary.Episodes.Where(alert => !(alert.EndMs < fromMs)).Select(alert => alert.StartMs)
            .Append(fromMs).Min();
        DiaryEntry[] entries = [.. diary.Entries.Where(entry => entry.TimeMs >= fromMs)];
        string name = string.IsNullOrWhiteSpace(profile.Name) ? "QtPatch recording" : profile.Name;
        string[] leadNames = [.. session.Signal.LeadNames.Take(profile.Settings.Ecg.LeadCount)];
        var report = new ReportBuilder(new ReportInfo(name, profile.Settings.Ecg, leadNames)
        {
            Start = PatchSession.Timeline.Start,
            Zone = PatchSession.Timeline.Zone,
            AreStripsFiltered = true,
            Note = string.Join(' ', Caveats(entries).Prepend(origin)).Trim(),
        });
        report.SetBaseline(profile.BaselineBeat?.ToBeat());
        await foreach (QtWindow[] windows in StoredRows.WindowsAsync(database, fromMs))
        {
            Array.ForEach(windows, window => report.AddWindow(window));
        }

        List<(DiaryEntry Entry, Strip? Strip)> strips = [];
        foreach (DiaryEntry entry in entries)
        {
            var signal = await database.ReadAsync(Database.Signals, entry.Id, StoredJson.Default.StoredSignal);
            strips.Add((entry, signal?.Strip));
            if (entry.ToAlertChange() is AlertChange change)
            {
                report.AddAlert(change, signal?.Beat?.ToBeat());
            }
            else if (entry.Kind == DiaryKind.Symptom)
            {
                report.AddSymptom(entry.TimeMs, entry.Text ?? "");
            }
        }

        // There is room for only so many, so alerts come first, then symptoms, and of each the newest.
        foreach ((DiaryEntry entry, Strip? strip) in strips.OrderBy(kept => (kept.Entry.Kind, -kept.Entry.TimeMs)))
        {
            report.AddStrip(entry.Describe(), strip);
        }

        using var html = new StringWriter();
        report.Write(html);
        yield return html.ToString();
    }

    private static IEnumerable<string?> Caveats(DiaryEntry[] entries)
    {
        if (entries.LastOrDefault(entry => entry.Kind == DiaryKind.SettingsChanged) is { } change)
        {
            yield return $"The settings shown have applied since {PatchSession.Timeline.Moment(change.TimeMs)}.";
        }

        if (entries.Count(entry => entry.TimeUnknown) is > 0 and int unknown)
        {
            yield return $"Because the patch restarted, the time given for {Wording.Count(unknown, "event")} is when "
                + "the phone learnt of it.";
        }
    }
}

using QtPatch.Ecg;
using QtPatch.Report;
using QtPatch.Results;

namespace QtPatch.Companion;

/// <summary>The history as the report that the command line also writes.</summary>
internal static class ReportExport
{
    /// <summary>Four days of them.</summary>
    private const int MostRoutineStrips = 16;

    /// <param name="origin">Says so when the data is not a wearer's.</param>
    public static async IAsyncEnumerable<string> WriteAsync(
        Database database, PatchSession session, long fromMs, string? origin)
    {
        (Profile profile, Diary diary) = (session.History.Profile, session.History.Diary);

        // An alert that reaches into the period belongs in the report from its start.
        fromMs = diary.Episodes.Where(alert => !(alert.EndMs < fromMs)).Select(alert => alert.StartMs)
            .Append(fromMs).Min();
        DiaryEntry[] entries = [.. diary.Entries.Where(entry => entry.TimeMs >= fromMs)];
        string name = string.IsNullOrWhiteSpace(profile.Name) ? "QtPatch recording" : profile.Name;
        string[] leadNames = [.. session.Signal.LeadNames.Take(profile.Settings.Ecg.LeadCount)];
        var report = new ReportBuilder(new ReportInfo(name, profile.Settings.Ecg, leadNames)
        {
            BirthDate = profile.BirthDate,
            Start = PatchSession.Timeline.Start,
            Zone = PatchSession.Timeline.Zone,
            AreStripsFiltered = true,
            Note = string.Join(' ', Caveats(session.History, entries).Prepend(origin)).Trim(),
        });
        var restater = new QtcRestater(profile.Settings.Ecg.QtcFormula, diary.SettingsChanges);
        await AddResultsAsync(report, database, restater, fromMs);
        report.SetBaseline(profile.BaselineBeat?.ToBeat(), profile.BaselineQtcMs);
        IEnumerable<DiaryEntry> oldStrips =
            entries.Where(entry => entry.Kind == DiaryKind.RoutineStrip).SkipLast(MostRoutineStrips);
        foreach (DiaryEntry entry in entries.Except(oldStrips))
        {
            await AddAsync(report, entry, () => Evidence.ReadAsync(database, diary, entry, session.Signal.LeadNames));
        }

        using var html = new StringWriter();
        report.Write(html);
        yield return html.ToString();
    }

    private static async Task AddResultsAsync(
        ReportBuilder report, Database database, QtcRestater restater, long fromMs)
    {
        await foreach (QtWindow[] windows in StoredRows.WindowsAsync(database, fromMs))
        {
            Array.ForEach(windows, window => report.AddWindow(restater.Restate(window)));
        }

        await foreach (Beat[] beats in StoredRows.BeatsAsync(database, fromMs))
        {
            Array.ForEach(beats, report.CountBeat);
        }
    }

    private static async Task AddAsync(ReportBuilder report, DiaryEntry entry, Func<Task<AlertEvidence>> readEvidence)
    {
        switch (entry.Kind)
        {
            case DiaryKind.AlertStarted:
                report.AddAlert(entry.ToAlertChange()!, await readEvidence());
                break;
            case DiaryKind.AlertEnded:
                report.AddAlert(entry.ToAlertChange()!);
                break;
            case DiaryKind.Symptom:
                report.AddSymptom(entry.ToSymptom(), (await readEvidence()).Ecg);
                break;
            case DiaryKind.RoutineStrip:
                report.AddRoutineStrip((await readEvidence()).Ecg);
                break;
            case DiaryKind.Dose:
                report.AddDose(entry.ToDose());
                break;
            case DiaryKind.Overread:
                report.AddOverread(entry.Overread!);
                break;
            case DiaryKind.SettingsChanged or DiaryKind.Notice or DiaryKind.Overdue or DiaryKind.Loss:
                report.AddToLog(entry.TimeMs, entry.Describe());
                break;
        }
    }

    private static IEnumerable<string?> Caveats(History history, DiaryEntry[] entries)
    {
        if (history.IsBaselineDoubtful)
        {
            yield return "The baseline was learnt after the medicine had been started, so a rise may be understated.";
        }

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

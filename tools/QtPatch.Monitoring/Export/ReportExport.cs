using QtPatch.Ecg;
using QtPatch.Report;
using QtPatch.Results;

namespace QtPatch.Monitoring;

/// <summary>The history as the report that the command line also writes.</summary>
internal static class ReportExport
{
    /// <summary>Four days of them.</summary>
    private const int MostRoutineStrips = 16;

    /// <summary>Gives the report with everything in it, ready to be written.</summary>
    public static async Task<ReportBuilder> BuildAsync(History history, ReportRequest request)
    {
        (Profile profile, Diary diary, long fromMs) = (history.Profile, history.Diary, request.FromMs);

        // An alert that reaches into the period belongs in the report from its start.
        fromMs = diary.Episodes.Where(alert => !(alert.EndMs < fromMs)).Select(alert => alert.StartMs)
            .Append(fromMs).Min();
        DiaryEntry[] entries = [.. diary.Entries.Where(entry => entry.TimeMs >= fromMs)];
        string name = string.IsNullOrWhiteSpace(profile.Name) ? "QtPatch recording" : profile.Name;
        string[] leadNames = [.. request.LeadNames.Take(profile.Settings.Ecg.LeadCount)];
        var report = new ReportBuilder(new ReportInfo(name, profile.Settings.Ecg, leadNames)
        {
            BirthDate = profile.BirthDate,
            Start = request.Timeline.Start,
            Zone = request.Timeline.Zone,
            AreStripsFiltered = true,
            Note = string.Join(' ', Caveats(history, entries, request.Timeline).Prepend(request.Origin)).Trim(),
        });
        await AddResultsAsync(report, history, fromMs, request.Listener);
        report.SetBaseline(profile.BaselineBeat?.ToBeat(), profile.BaselineQtcMs);
        IEnumerable<DiaryEntry> oldStrips =
            entries.Where(entry => entry.Kind == DiaryKind.RoutineStrip).SkipLast(MostRoutineStrips);
        foreach (DiaryEntry entry in entries.Except(oldStrips))
        {
            await AddAsync(report, entry, () => Evidence.ReadAsync(history, entry, request.LeadNames));
        }

        return report;
    }

    private static async Task AddResultsAsync(
        ReportBuilder report, History history, long fromMs, IResultListener? listener)
    {
        QtcRestater restater = history.Restater;
        await foreach (QtWindow[] windows in history.Store.ReadWindowsAsync(fromMs, long.MaxValue))
        {
            foreach (QtWindow window in windows.Select(restater.Restate))
            {
                report.AddWindow(window);
                listener?.OnWindow(window);
            }
        }

        await foreach (Beat[] beats in history.Store.ReadBeatsAsync(fromMs, long.MaxValue))
        {
            foreach (Beat beat in beats)
            {
                report.CountBeat(beat);
                listener?.OnBeat(beat);
            }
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
            case DiaryKind.SettingsChanged or DiaryKind.Notice or DiaryKind.Overdue or DiaryKind.Loss
                or DiaryKind.StoreFailed:
                report.AddToLog(entry.TimeMs, entry.Describe());
                break;
        }
    }

    private static IEnumerable<string?> Caveats(History history, DiaryEntry[] entries, Timeline timeline)
    {
        if (history.IsBaselineDoubtful)
        {
            yield return "The baseline was learnt after the medicine had been started, so a rise may be understated.";
        }

        if (entries.LastOrDefault(entry => entry.Kind == DiaryKind.SettingsChanged) is { } change)
        {
            yield return $"The settings shown have applied since {timeline.Moment(change.TimeMs)}.";
        }

        if (entries.Count(entry => entry.TimeUnknown) is > 0 and int unknown)
        {
            yield return $"Because the patch restarted, the time given for {Wording.Count(unknown, "event")} is when "
                + "the news arrived.";
        }
    }
}

using QtPatch.Ecg;
using QtPatch.Protocol;
using QtPatch.Report;
using QtPatch.Results;

namespace QtPatch.Monitoring;

/// <summary>The history as the report that the command line also writes.</summary>
internal static class ReportExport
{
    private const long LeadInMs = Dose.BeforeMs + QtWindow.FullDurationMs;

    /// <summary>Gives the report with everything in it, ready to be written.</summary>
    public static async Task<ReportBuilder> BuildAsync(History history, ReportRequest request)
    {
        (Profile profile, Diary diary, long fromMs) = (history.Profile, history.Diary, request.FromMs);
        DiaryEntry[] entries = [.. diary.EntriesFrom(fromMs)];
        string name = string.IsNullOrWhiteSpace(profile.Name) ? "QtPatch recording" : profile.Name;
        string[] leadNames = [.. request.LeadNames.Take(profile.Settings.Ecg.LeadCount)];
        var report = new ReportBuilder(new ReportInfo(name, profile.Settings.Ecg, leadNames)
        {
            IsNameOfWearer = name == profile.Name,
            BirthDate = profile.BirthDate,
            Start = request.Timeline.Start,
            Zone = request.Timeline.Zone,
            HistoryStartMs = await history.StartMsAsync(),
            PeriodStartMs = fromMs,
            SettingsChanges = [.. diary.SettingsChanges],
            AreStripsFiltered = true,
            Note = string.Join(' ', Caveats(history, entries, request.Timeline).Prepend(request.Origin)).Trim(),
        });
        await AddResultsAsync(report, history, fromMs, request.Listener);
        report.SetBaseline(profile.BaselineBeat?.ToBeat(), profile.BaselineQtcMs, SourceOfBaseline(diary));

        // The report counts the earlier events too, but prints none of their ECGs.
        // The diary is copied, because news can arrive while an ECG is being read.
        foreach (DiaryEntry entry in diary.Entries.ToArray())
        {
            await AddAsync(report, entry, () => entry.TimeMs < fromMs
                ? Task.FromResult(new AlertEvidence(null, null, null))
                : Evidence.ReadAsync(history, entry, request.LeadNames));
        }

        return report;
    }

    private static async Task AddResultsAsync(
        ReportBuilder report, History history, long fromMs, IResultListener? listener)
    {
        QtcRestater restater = history.Restater;

        // A dose just inside the period needs the windows before it.
        await foreach (QtWindow[] windows in history.Store.ReadWindowsAsync(fromMs - LeadInMs, long.MaxValue))
        {
            foreach (QtWindow window in windows.Select(restater.Restate))
            {
                report.AddWindow(window);
                if (window.StartMs >= fromMs)
                {
                    listener?.OnWindow(window);
                }
            }
        }

        await foreach (Beat[] beats in history.Store.ReadBeatsAsync(fromMs, long.MaxValue))
        {
            foreach (Beat beat in beats)
            {
                report.CountBeat(beat);
                listener?.OnBeat(restater.Restate(beat));
            }
        }
    }

    private static async Task AddAsync(ReportBuilder report, DiaryEntry entry, Func<Task<AlertEvidence>> readEvidence)
    {
        switch (entry.Kind)
        {
            case DiaryKind.AlertStarted:
            case DiaryKind.AlertEnded when (entry.Alert & AlertGroups.Rhythm) != 0:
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

    private static BaselineSource SourceOfBaseline(Diary diary) =>
        diary.Entries.LastOrDefault(entry => entry.Notice is NoticeKind.BaselineLearnt or NoticeKind.BaselineSet) switch
        {
            null => BaselineSource.Unknown,
            { Notice: NoticeKind.BaselineSet } => BaselineSource.Given,
            _ => BaselineSource.Learnt,
        };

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

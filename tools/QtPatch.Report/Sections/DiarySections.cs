using QtPatch.Ecg;
using QtPatch.Results;

namespace QtPatch.Report;

/// <summary>What people have added to the recording: symptoms, doses, overreads and changes.</summary>
internal static class DiarySections
{
    private const string NotMeasured = "not measured";

    /// <summary>A symptom is marked after it is felt, so it gets the values of the minute before.</summary>
    private const long SymptomSpanMs = 60_000;

    private const long NearAlertMs = 5 * 60_000;

    public static Markup DrawSymptoms(ReportContent content) => Draw(
        "Symptoms",
        "Each has the highest QTc and the range of the rate in the minute before it was marked, and the heart's alerts "
        + $"within {Wording.Duration(NearAlertMs)} of it.",
        ["Time", "Symptom", "QTc", "Heart rate", "Alerts"],
        [.. content.Statistics.Symptoms.Select(symptom => Row(symptom, content))]);

    public static Markup DrawDoses(ReportContent content) => Draw(
        "Medicine",
        $"As the wearer logged it. QTc before is the median of {Wording.Duration(Dose.BeforeMs)}, and the peak is the "
        + $"highest of the {Wording.Duration(Dose.AfterMs)} after.",
        ["Time", "Dose", "QTc before", "Peak after"],
        [.. content.Statistics.Doses.Select(dose => Row(dose, content))]);

    public static Markup DrawOverreads(ReportContent content) => Draw(
        "Overread with calipers",
        "No figure elsewhere in this report has been changed by these. Both QTc values use the RR given here.",
        ["Time", "On", "RR", "Automatic QT / QTc", "Overread QT / QTc", "By"],
        [.. content.Statistics.Overreads.Select(overread => Row(overread, content))]);

    /// <summary>Lines that say the same are given once.</summary>
    public static Markup DrawLog(ReportContent content, IEnumerable<(long TimeMs, string Text)> log) => Draw(
        "Changes and interruptions",
        "Every QTc in this report is by the formula that was set last.",
        [],
        [
            .. from line in log
               group line.TimeMs by line.Text into same
               let last = content.Timeline.Moment(same.Last())
               let text = same.Count() == 1 ? same.Key : $"{same.Key} ({same.Count()} times, the last at {last})"
               select (string[])[content.Timeline.Moment(same.First()), text],
        ]);

    private static Markup Draw(string heading, string text, string[] columns, string[][] rows) => rows.Length == 0
        ? new Markup()
        : new Markup().Add(
            $"<section class='diary'><h2>{heading}</h2><p>{text}</p>{Page.Table(columns, rows)}</section>");

    private static string[] Row(Symptom symptom, ReportContent content)
    {
        LoggedWindow[] windows =
            [.. content.Statistics.Windows.Log.Within(symptom.TimeMs - SymptomSpanMs, symptom.TimeMs)];
        int[] rates = [.. windows.RatesBpm()];
        IEnumerable<string> alerts =
            from alert in content.Statistics.Alerts
            where !alert.IsTechnical && alert.StartMs <= symptom.TimeMs + NearAlertMs
            where !(alert.EndMs < symptom.TimeMs - NearAlertMs)
            orderby !alert.IsUrgent
            select ClinicalWords.Of(alert.Alert);
        return
        [
            content.Timeline.Moment(symptom.TimeMs),
            symptom.Text,
            windows.Peak()?.Qtc?.ToString() ?? NotMeasured,
            rates.Length == 0 ? NotMeasured : $"{Wording.Range(rates.Min(), rates.Max())} bpm",
            string.Join("; ", alerts.Distinct()),
        ];
    }

    private static string[] Row(DoseEffect effect, ReportContent content) =>
    [
        content.Timeline.MinuteOf(effect.Dose.TimeMs),
        effect.Dose.Text,
        effect.QtcBeforeMs is int beforeMs ? $"{beforeMs} ms" : NotMeasured,
        effect.Peak is { } peak ? Wording.PeakAfter(effect.Dose, peak) : NotMeasured,
    ];

    private static string[] Row(Overread overread, ReportContent content)
    {
        return
        [
            content.Timeline.Moment(overread.TimeMs),
            overread.Source,
            $"{overread.RrMs} ms",
            overread.AutomaticQtMs is int automaticMs ? WithQtc(automaticMs) : NotMeasured,
            WithQtc(overread.QtMs),
            overread.Reader,
        ];

        string WithQtc(int qtMs) => $"{qtMs} / {Qtc.Correct(content.Info.Settings.QtcFormula, qtMs, overread.RrMs)} ms";
    }
}

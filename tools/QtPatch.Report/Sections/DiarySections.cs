using QtPatch.Ecg;
using QtPatch.Results;

namespace QtPatch.Report;

/// <summary>What people have added to the recording: symptoms, doses, overreads and changes.</summary>
internal static class DiarySections
{
    private const string NotMeasured = "not measured";

    /// <summary>A symptom is marked after it is felt, so it gets the values of the minute before.</summary>
    private const long SymptomSpanMs = 60_000;

    public static Markup DrawSymptoms(ReportData data) => Draw(
        "Symptoms",
        "Each has the highest QTc and the range of the rate in the minute before it was marked.",
        ["Time", "Symptom", "QTc", "Heart rate"],
        [.. data.Symptoms.Select(symptom => Row(symptom, data))]);

    public static Markup DrawDoses(ReportData data) => Draw(
        "Medicine",
        $"As the wearer logged it. QTc before is the median of {Wording.Duration(Dose.BeforeMs)}, and the peak is the "
        + $"highest of the {Wording.Duration(Dose.AfterMs)} after.",
        ["Time", "Dose", "QTc before", "Peak after"],
        [.. data.Doses.Select(dose => Row(dose, data))]);

    public static Markup DrawOverreads(ReportData data) => Draw(
        "Overread with calipers",
        "No figure elsewhere in this report has been changed by these. Both QTc values use the RR given here.",
        ["Time", "On", "RR", "Automatic QT / QTc", "Overread QT / QTc", "By"],
        [.. data.Overreads.Select(overread => Row(overread, data))]);

    public static Markup DrawLog(ReportData data) => Draw(
        "Changes and interruptions",
        "Every QTc in this report's figures is by the formula that was set last.",
        [],
        [.. data.Log.Select(line => (string[])[data.Info.Timeline.Moment(line.TimeMs), line.Text])]);

    private static Markup Draw(string heading, string text, string[] columns, string[][] rows) => rows.Length == 0
        ? new Markup()
        : new Markup().Add(
            $"<section class='diary'><h2>{heading}</h2><p>{text}</p>{Page.Table(columns, rows)}</section>");

    private static string[] Row(Symptom symptom, ReportData data)
    {
        long fromMs = symptom.TimeMs - SymptomSpanMs;
        int[] rates = [.. data.WindowLog.Within(fromMs, symptom.TimeMs).Select(window => window.RateBpm).OfType<int>()];
        return
        [
            data.Info.Timeline.Moment(symptom.TimeMs),
            symptom.Text,
            data.WindowLog.Peak(fromMs, symptom.TimeMs)?.Qtc?.ToString() ?? NotMeasured,
            rates.Length == 0 ? NotMeasured : $"{Wording.Range(rates.Min(), rates.Max())} bpm",
        ];
    }

    private static string[] Row(Dose dose, ReportData data) =>
    [
        data.Info.Timeline.MinuteOf(dose.TimeMs),
        dose.Text,
        dose.QtcBeforeMs(data.WindowLog) is int beforeMs ? $"{beforeMs} ms" : NotMeasured,
        dose.PeakAfter(data.WindowLog) is { } peak ? Wording.PeakAfter(dose, peak) : NotMeasured,
    ];

    private static string[] Row(Overread overread, ReportData data)
    {
        return
        [
            data.Info.Timeline.Moment(overread.TimeMs),
            overread.Source,
            $"{overread.RrMs} ms",
            overread.AutomaticQtMs is int automaticMs ? WithQtc(automaticMs) : NotMeasured,
            WithQtc(overread.QtMs),
            overread.Reader,
        ];

        string WithQtc(int qtMs) => $"{qtMs} / {Qtc.Correct(data.Info.Settings.QtcFormula, qtMs, overread.RrMs)} ms";
    }
}

using System.Globalization;
using QtPatch.Ecg;
using QtPatch.Results;

namespace QtPatch.Report;

/// <summary>What was not watched, how much was measured, with which settings, and who has read it.</summary>
internal static class MethodSections
{
    private const int MostStretches = 5;
    private const int ShortestListedMs = 60_000;

    public static Markup DrawNotWatched(ReportContent content)
    {
        IReadOnlyList<Unwatched> stretches = content.Statistics.Unwatched;
        string[][] rows =
        [
            .. stretches.Where(stretch => stretch.Period.DurationMs >= ShortestListedMs)
                .OrderByDescending(stretch => stretch.Period.DurationMs).Take(MostStretches)
                .OrderBy(stretch => stretch.Period.FromMs).Select(stretch => (string[])
                [
                    content.Timeline.Moment(stretch.Period.FromMs),
                    $"{(stretch.Reason is { } reason ? Wording.Of(reason) : "No data")} for "
                    + Wording.Duration(stretch.Period.DurationMs),
                ]),
            .. content.Statistics.Alerts.Where(alert => alert.IsTechnical)
                .GroupBy(alert => Wording.Of(alert.Alert, alert.Alert == Alerts.LowBattery ? "" : alert.Detail))
                .Select(same => (string[])
                [
                    content.Timeline.Moment(same.First().StartMs),
                    $"{Wording.Count(same.Count(), "alert")}: {same.Key}",
                ]),
        ];
        long timeMs = stretches.Sum(stretch => stretch.Period.DurationMs);
        string total = timeMs == 0
            ? "There was an ECG all the time."
            : $"There was no ECG for {Wording.Duration(timeMs)} ({content.PercentOf(timeMs)}) in all.";
        return rows is [] ? new Markup() : new Markup().Add(
            $"<section class='whole'><h2>Time not watched</h2><p>{total}</p>{Page.Table([], rows)}</section>");
    }

    public static Markup DrawTimeAndSettings(ReportContent content) =>
        new Markup().Add($"<div class='columns whole'>{DrawTime(content)}{DrawSettings(content.Info)}</div>");

    public static Markup DrawReading() => new Markup()
        .Add($"<section><h2>Clinician's reading</h2><div class='lines'><p></p><p></p><p></p><p></p><p></p></div>")
        .Add($"<div class='signature'><p>Name</p><p>Signature</p><p>Date</p></div></section>");

    private static Markup DrawTime(ReportContent content)
    {
        (Statistics statistics, WindowTotals windows) = (content.Statistics, content.Statistics.Windows);
        (string Name, long TimeMs)[] times =
        [
            (Wording.Of(QtStatus.Measured), windows.MeasuredMs),
            ("– in an irregular rhythm", windows.IrregularMs),
            ("– with a wide QRS", windows.WideQrsMs),
            ("– in bigeminy", windows.BigeminyMs),
            .. windows.MsByStatus.Where(time => time.Key != QtStatus.Measured)
                .OrderByDescending(time => time.Value)
                .Select(time => (Wording.Of(time.Key), time.Value)),
            ("No data", statistics.Unwatched.Where(gap => gap.Reason is null).Sum(gap => gap.Period.DurationMs)),
        ];
        IEnumerable<string[]> rows = times.Where((time, index) => index == 0 || time.TimeMs >= 1000)
            .Select(time => Row(time.Name, time.TimeMs));
        var section = new Markup().Add($"<section class='times'><h2>Time measured</h2>{Page.Table([], rows)}");
        if (statistics.BeatCount > 0)
        {
            string beats = $"{statistics.MeasuredBeatCount} of {Wording.Count(statistics.BeatCount, "beat")}";
            section.Add($"<p>{beats} gave a QT.</p>");
        }

        return section.Add($"</section>");

        string[] Row(string name, long timeMs) =>
            [name, Wording.Duration(timeMs), content.PercentOf(timeMs)];
    }

    private static Markup DrawSettings(ReportInfo info)
    {
        EcgSettings settings = info.Settings;
        (int borderlineMs, int prolongedMs) = settings.Limits();
        string alertQtc = settings.AlertsOnPlainQtc ? "the plain QTc" : "QTc less the excess";
        string[][] rows =
        [
            ["Leads", $"{string.Join(", ", info.LeadNames)} at {Number(1e9 / settings.SamplePeriodNs, "0.#")} Hz"],
            ["Mains filter", Wording.Of(settings.Mains)],
            ["T-end method", info.Method ?? Wording.Of(settings.TEndMethod)],
            ["QTc formula", settings.QtcFormula.ToString()],
            ["Sex", Wording.Of(settings.Sex)],
            ["Borderline", $"{borderlineMs} to {prolongedMs} ms"],
            ["Alerts", $"{settings.AlertQtcMs} ms, or a rise of {settings.AlertRiseMs} ms"],
            ["Alert delay", Wording.Duration(settings.AlertDelaySeconds * 1000L)],
            ["Alert ends", $"{settings.AlertHysteresisMs} ms under its limit"],
            ["Baseline learnt in", Wording.Duration(settings.BaselineSeconds * 1000L)],
            ["Wide QRS", $"{settings.WideQrsMs} ms; the alert is on {alertQtc}"],
            ["Wide rhythm", $"From {settings.VentricularRateBpm} bpm, for {settings.VentricularSeconds} s"],
            ["Pause", $"{Number(settings.PauseMs / 1000.0, "0.#")} s"],
            ["Slow rate", $"Under {settings.SlowRateBpm} bpm, for {settings.SlowRateSeconds} s"],
        ];
        string[][] input = info.Input is null ? [] : [["Input", info.Input]];
        return new Markup()
            .Add($"<section class='settings'><h2>Settings</h2>{Page.Table([], [.. input, .. rows])}</section>");
    }

    private static string Number(double value, string format) => value.ToString(format, CultureInfo.InvariantCulture);
}

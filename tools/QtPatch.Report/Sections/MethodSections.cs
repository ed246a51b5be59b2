using System.Globalization;
using QtPatch.Ecg;
using QtPatch.Results;

namespace QtPatch.Report;

/// <summary>How much was measured, why not the rest, with which settings, and who has read it.</summary>
internal static class MethodSections
{
    public static Markup Draw(ReportData data) => new Markup()
        .Add($"<div class='columns'>{DrawTime(data)}{DrawSettings(data.Info)}</div>")
        .Add($"<section><h2>Clinician's reading</h2>")
        .Add($"<div class='signature'><p>Name</p><p>Signature</p><p>Date</p></div></section>");

    private static Markup DrawTime(ReportData data)
    {
        (string Name, long TimeMs)[] times =
        [
            (Wording.Of(QtStatus.Measured), data.MeasuredMs),
            ("– in an irregular rhythm", data.IrregularMs),
            ("– with a wide QRS", data.WideQrsMs),
            ("– in bigeminy", data.BigeminyMs),
            .. data.TimeMsByStatus.Where(time => time.Key != QtStatus.Measured)
                .OrderByDescending(time => time.Value)
                .Select(time => (Wording.Of(time.Key), time.Value)),
            ("No data", data.DurationMs - data.TimeMsByStatus.Values.Sum()),
        ];
        IEnumerable<string[]> rows = times.Where((time, index) => index == 0 || time.TimeMs >= 1000)
            .Select(time => Row(time.Name, time.TimeMs));
        var section = new Markup().Add($"<section class='times'><h2>Time measured</h2>{Page.Table([], rows)}");
        if (data.BoundMs > 0)
        {
            section.Add($"<p>Of the time not measured, {Wording.Duration(data.BoundMs)} gave a lower bound.</p>");
        }

        if (data.Beats.Count > 0)
        {
            section.Add($"<p>{data.Beats.MeasuredCount} of {Wording.Count(data.Beats.Count, "beat")} gave a QT.</p>");
        }

        return section.Add($"</section>");

        string[] Row(string name, long timeMs) =>
            [name, Wording.Duration(timeMs), Wording.Percent(data.PercentOf(timeMs))];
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
        return new Markup().Add($"<section><h2>Settings</h2>{Page.Table([], rows)}</section>");
    }

    private static string Number(double value, string format) => value.ToString(format, CultureInfo.InvariantCulture);
}

using QtPatch.Ecg;
using QtPatch.Results;

namespace QtPatch.Report;

/// <summary>QTc and rate over time, and QT against RR.</summary>
internal static class TrendSection
{
    public static Markup DrawTrend(ReportContent content)
    {
        if (content.Period.DurationMs == 0)
        {
            return new Markup();
        }

        Axis time = content.Timeline.Axis(content.Period.FromMs, content.Period.ToMs);
        (Statistics statistics, TrendChart trends) = (content.Statistics, content.Plotted.Trends);
        var events = new TrendEvents(
            statistics.Alerts.Where(alert => !alert.IsTechnical),
            statistics.Symptoms,
            statistics.Doses.Select(effect => effect.Dose));
        Markup qtc = trends.DrawQtc(time, statistics.Baseline?.QtcMs ?? Measure.Absent, events, content.Plotted.Beats);
        return new Markup()
            .Add($"<section class='trend' aria-label='Trend'><div class='whole'>{qtc}</div>")
            .Add($"<div class='whole'>{trends.DrawRate(time with { Title = "" }, statistics.Alerts)}</div></section>");
    }

    public static Markup DrawQtAgainstRr(ReportContent content)
    {
        (double X, double Y)[] points = [.. content.Plotted.QtAgainstRr];
        if (points.Length == 0)
        {
            return new Markup();
        }

        var rr = Axis.Covering(points.Min(point => point.X) - 50, points.Max(point => point.X) + 50, "RR (ms)", 7);
        var qt = Axis.Covering(points.Min(point => point.Y) - 20, points.Max(point => point.Y) + 20, "QT (ms)");
        var chart = new Chart(rr, qt);
        foreach (int qtcMs in (int[])[content.Info.Settings.Limits().ProlongedMs, content.Info.Settings.AlertQtcMs])
        {
            (double X, double Y)[] curve = [.. Curve(content, qtcMs, rr).Where(point => qt.Contains(point.Y))];
            if (curve.Length > 0)
            {
                chart.Line(curve, "limit");
                chart.Label(curve[^1].X, curve[^1].Y, $"QTc {qtcMs}", "limit");
            }
        }

        chart.Dots(points, points.Length < 100 ? "series0" : "faint series0");
        return new Markup()
            .Add($"<section class='whole'><h2>QT against RR</h2>")
            .Add($"<p>A dot is {(content.Plotted.IsShort ? "a" : "an averaged")} beat. ")
            .Add($"Dots far apart at the same RR show a change that rate does not explain.</p>")
            .Add($"{chart.ToMarkup("QT against RR")}</section>");
    }

    /// <summary>The QT that the chosen formula corrects to this QTc, at each RR of the axis.</summary>
    private static IEnumerable<(double X, double Y)> Curve(ReportContent content, int qtcMs, Axis rr)
    {
        QtcFormula formula = content.Info.Settings.QtcFormula;
        for (int step = 0; step <= 24; step++)
        {
            int rrMs = (int)Math.Max(200, rr.Min + ((rr.Max - rr.Min) * step / 24));
            yield return (rrMs, QtcRestater.QtMsOf(formula, qtcMs, rrMs));
        }
    }
}

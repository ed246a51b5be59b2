using QtPatch.Ecg;
using QtPatch.Results;

namespace QtPatch.Report;

/// <summary>QTc and rate over time, and QT against RR.</summary>
internal static class TrendSection
{
    public static Markup DrawTrend(ReportData data)
    {
        if (data.DurationMs == 0)
        {
            return new Markup();
        }

        Axis time = data.Info.Timeline.Axis(data.FromMs, data.ToMs);
        var events = new TrendEvents(data.Alerts, data.Symptoms, data.Doses);
        Markup qtc = data.Trends.DrawQtc(time, data.BaselineQtcMs, events, data.IsShort ? data.FirstBeats : []);
        return new Markup()
            .Add($"<section><div class='whole'><h2>QTc and heart rate</h2><p>From 15 s averaged beats. ")
            .Add($"Shading spans the extremes, and the line breaks where nothing was measured.</p>")
            .Add($"{qtc}</div><div class='whole'>{data.Trends.DrawRate(time, data.Alerts)}</div></section>");
    }

    public static Markup DrawQtAgainstRr(ReportData data)
    {
        (double X, double Y)[] points = [.. (data.IsShort ? data.Beats : data.Windows).QtAgainstRr];
        if (points.Length == 0)
        {
            return new Markup();
        }

        var rr = Axis.Covering(points.Min(point => point.X) - 50, points.Max(point => point.X) + 50, "RR (ms)", 7);
        var qt = Axis.Covering(points.Min(point => point.Y) - 20, points.Max(point => point.Y) + 20, "QT (ms)");
        var chart = new Chart(rr, qt);
        foreach (int qtcMs in (int[])[data.Info.Settings.Limits().ProlongedMs, data.Info.Settings.AlertQtcMs])
        {
            (double X, double Y)[] curve = [.. Curve(data, qtcMs, rr).Where(point => qt.Contains(point.Y))];
            if (curve.Length > 0)
            {
                chart.Line(curve, "limit");
                chart.Label(curve[^1].X, curve[^1].Y, $"QTc {qtcMs}", "limit");
            }
        }

        chart.Dots(points, points.Length < 100 ? "series0" : "faint series0");
        return new Markup()
            .Add($"<section class='whole'><h2>QT against RR</h2>")
            .Add($"<p>A dot is {(data.IsShort ? "a" : "an averaged")} beat. ")
            .Add($"Dots far apart at the same RR show a change that rate does not explain.</p>")
            .Add($"{chart.ToMarkup("QT against RR")}</section>");
    }

    /// <summary>The QT that the chosen formula corrects to this QTc, at each RR of the axis.</summary>
    private static IEnumerable<(double X, double Y)> Curve(ReportData data, int qtcMs, Axis rr)
    {
        QtcFormula formula = data.Info.Settings.QtcFormula;
        for (int step = 0; step <= 24; step++)
        {
            int rrMs = (int)Math.Max(200, rr.Min + ((rr.Max - rr.Min) * step / 24));
            yield return (rrMs, QtcRestater.QtMsOf(formula, qtcMs, rrMs));
        }
    }
}

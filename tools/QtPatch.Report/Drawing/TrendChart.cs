using QtPatch.Ecg;
using QtPatch.Results;

namespace QtPatch.Report;

public sealed record TrendEvents(
    IEnumerable<AlertEpisode> Alerts, IEnumerable<Symptom> Symptoms, IEnumerable<Dose> Doses);

/// <summary>QTc against its limits, and heart rate, over one stretch of time.</summary>
public sealed class TrendChart(EcgSettings settings)
{
    private readonly Trend _qtc = new();
    private readonly Trend _bounds = new();
    private readonly Trend _unsure = new();
    private readonly Trend _lessWideQrs = new();

    internal Trend Rate { get; } = new();

    public void Add(QtWindow window)
    {
        _qtc.Add(window.StartMs, window.DurationMs, window.QtcMs);
        _bounds.Add(window.StartMs, window.DurationMs, window.QtcAtLeastMs);
        int unsureMs = window.QtcMs == Measure.Absent ? window.QtcEstimateMs : Measure.Absent;
        _unsure.Add(window.StartMs, window.DurationMs, unsureMs);
        _lessWideQrs.Add(window.StartMs, window.DurationMs, window.QtcLessWideQrsMs);
        Rate.Add(window.StartMs, window.DurationMs, window.RateBpm());
    }

    /// <param name="beats">Single beats, for a recording too short for its windows to show much.</param>
    public Markup DrawQtc(Axis time, int baselineMs, TrendEvents events, IReadOnlyList<(double X, double Y)> beats)
    {
        (int borderlineMs, int prolongedMs) = settings.Limits();
        double[] shown =
        [
            borderlineMs - 30, settings.AlertQtcMs + 5, .. beats.Select(beat => beat.Y),
            .. Extent(_qtc), .. Extent(_bounds), .. Extent(_unsure), .. Extent(_lessWideQrs),
            .. baselineMs == Measure.Absent ? [] : (double[])[baselineMs - 5, baselineMs + settings.AlertRiseMs],
        ];
        var qtc = Axis.Covering(shown.Min(), shown.Max() + 5, "QTc (ms)", steps: 8);
        var chart = new Chart(time, qtc);
        List<(string, string)> legend =
            [("borderline", $"Borderline from {borderlineMs}"), ("prolonged", $"Prolonged over {prolongedMs}")];
        chart.HorizontalBand(borderlineMs, prolongedMs, "borderline");
        chart.HorizontalBand(prolongedMs, qtc.Max, "prolonged");
        DrawLimits(chart, time, baselineMs, legend);
        DrawEvents(chart, time, events, legend);
        if (beats.Count > 0)
        {
            chart.Dots(beats, "faint series0");
            legend.Add(("faint series0", "Single beats"));
        }

        DrawOtherValues(chart, legend);
        DrawTrend(chart, _qtc);
        string bounds = _bounds.IsEmpty ? "" : $"; lower bounds of up to {_bounds.Max} ms";
        return chart.ToMarkup(Describe("QTc", _qtc, "ms") + bounds, "tall").Add($"{Chart.Legend(legend)}");
    }

    /// <param name="alerts">The rate of each rhythm alert is a dot.</param>
    public Markup DrawRate(Axis time, IEnumerable<AlertEpisode> alerts)
    {
        (double X, double Y)[] atAlerts =
        [
            .. from alert in alerts
               where alert.RateBpm is not null && time.Contains(alert.StartMs)
               select (alert.StartMs, alert.RateBpm.GetValueOrDefault()),
        ];
        double[] shown = [62, 78, .. atAlerts.Select(dot => dot.Y), .. Extent(Rate)];
        var chart = new Chart(time, Axis.Covering(shown.Min() - 2, shown.Max() + 2, "Heart rate (bpm)", steps: 3));
        DrawTrend(chart, Rate);
        if (atAlerts.Length > 0)
        {
            chart.Dots(atAlerts, "alert rhythm");
        }

        return chart.ToMarkup(Describe("Heart rate", Rate, "bpm"), "short");
    }

    private void DrawLimits(Chart chart, Axis time, int baselineMs, List<(string, string)> legend)
    {
        chart.HorizontalLine(settings.AlertQtcMs, "limit");
        chart.Label(time.Min, settings.AlertQtcMs, $"Alert {settings.AlertQtcMs}", "limit");
        if (baselineMs != Measure.Absent)
        {
            // The two limits may coincide, and the newest values, on the right, must stay in view.
            double besideMs = time.Min + ((time.Max - time.Min) / 4);
            chart.HorizontalLine(baselineMs + settings.AlertRiseMs, "limit");
            chart.Label(besideMs, baselineMs + settings.AlertRiseMs, $"Alert +{settings.AlertRiseMs}", "limit");

            // A label on this line would cover the trend, which mostly runs along it.
            chart.HorizontalLine(baselineMs, "mark before");
            legend.Add(("mark before", $"Baseline {baselineMs}"));
        }
    }

    private void DrawOtherValues(Chart chart, List<(string, string)> legend)
    {
        if (!_unsure.IsEmpty)
        {
            chart.Dots(_unsure.Means(), "unsure");
            legend.Add(("unsure", "Unsure estimate"));
        }

        if (!_bounds.IsEmpty)
        {
            chart.Dots(_bounds.Maxima(), "bound");
            legend.Add(("bound", "QTc is at least this"));
        }

        if (!_lessWideQrs.IsEmpty)
        {
            chart.Line(_lessWideQrs.Means(), "less-wide");
            legend.Add(("less-wide", "Less the wide QRS"));
        }
    }

    private static double[] Extent(Trend trend) => trend.IsEmpty ? [] : [trend.Min, trend.Max];

    private static void DrawEvents(Chart chart, Axis time, TrendEvents events, List<(string, string)> legend)
    {
        // Those about the heart are drawn last, and so on top.
        IEnumerable<AlertEpisode> alerts = events.Alerts
            .Where(alert => alert.StartMs <= time.Max && !(alert.EndMs < time.Min))
            .OrderBy(alert => !alert.IsTechnical);
        foreach (AlertEpisode alert in alerts)
        {
            (string style, string text) = alert switch
            {
                { IsAboutQt: true } => ("alert", "QT alert"),
                { IsTechnical: true } => ("alert technical", "Monitoring alert"),
                _ => ("alert rhythm", "Rhythm alert"),
            };
            chart.TopBar(alert.StartMs, alert.EndMs ?? time.Max, style);
            legend.Add((style, text));
        }

        foreach (Symptom symptom in events.Symptoms.Where(symptom => time.Contains(symptom.TimeMs)))
        {
            chart.VerticalLine(symptom.TimeMs, "symptom");
            legend.Add(("symptom", "Symptom"));
        }

        foreach (Dose dose in events.Doses.Where(dose => time.Contains(dose.TimeMs)))
        {
            chart.BottomTick(dose.TimeMs, "dose");
            legend.Add(("dose", "Dose"));
        }
    }

    private static void DrawTrend(Chart chart, Trend trend)
    {
        chart.Line(trend.Ranges(), "range series0");
        (double X, double Y)[] means = [.. trend.Means()];
        chart.Line(means, "series0");
        if (means.Length < 40)
        {
            chart.Dots(means, "series0");
        }
    }

    private static string Describe(string name, Trend trend, string unit) => trend.IsEmpty
        ? $"{name} over time: nothing was measured"
        : $"{name} over time, between {trend.Min} and {trend.Max} {unit}";
}

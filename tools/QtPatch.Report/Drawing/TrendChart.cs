using QtPatch.Ecg;

namespace QtPatch.Report;

/// <summary>QTc against its limits, and heart rate, over one stretch of time.</summary>
internal sealed class TrendChart(EcgSettings settings)
{
    public Trend Qtc { get; } = new();

    public Trend Rate { get; } = new();

    public void Add(QtWindow window)
    {
        Qtc.Add(window.StartMs, window.DurationMs, window.QtcMs);
        Rate.Add(window.StartMs, window.DurationMs, Derived.RateBpm(window.RrMs));
    }

    /// <param name="beats">Single beats, for a recording too short for its windows to show much.</param>
    public Markup DrawQtc(
        Axis time,
        int baselineMs,
        IEnumerable<AlertEpisode> alerts,
        IEnumerable<Symptom> symptoms,
        IReadOnlyList<(double X, double Y)> beats)
    {
        (int borderlineMs, int prolongedMs) = settings.Limits();
        double[] shown =
        [
            borderlineMs - 30, settings.AlertQtcMs + 10, .. beats.Select(beat => beat.Y),
            .. Qtc.IsEmpty ? [] : (double[])[Qtc.Min, Qtc.Max + 5],
            .. baselineMs == Measure.Absent ? [] : (double[])[baselineMs - 5, baselineMs + settings.AlertRiseMs + 5],
        ];
        var qtc = Axis.Covering(shown.Min(), shown.Max(), "QTc (ms)", steps: 8);
        var chart = new Chart(time, qtc);
        List<(string, string)> legend =
            [("borderline", $"Borderline from {borderlineMs}"), ("prolonged", $"Prolonged over {prolongedMs}")];
        chart.HorizontalBand(borderlineMs, prolongedMs, "borderline");
        chart.HorizontalBand(prolongedMs, qtc.Max, "prolonged");
        DrawLimits(chart, time, baselineMs);
        DrawEvents(chart, time, alerts, symptoms, legend);
        if (beats.Count > 0)
        {
            chart.Dots(beats, "faint series0");
            legend.Add(("faint series0", "Single beats"));
        }

        DrawTrend(chart, Qtc);
        return chart.ToMarkup(Describe("QTc", Qtc, "ms"), "tall").Add($"{Chart.Legend(legend)}");
    }

    public Markup DrawRate(Axis time)
    {
        var rate = Axis.Covering(Math.Min(Rate.Min, 62) - 2, Math.Max(Rate.Max, 78) + 2, "Heart rate (bpm)", steps: 3);
        var chart = new Chart(time, rate);
        DrawTrend(chart, Rate);
        return chart.ToMarkup(Describe("Heart rate", Rate, "bpm"), "short");
    }

    private void DrawLimits(Chart chart, Axis time, int baselineMs)
    {
        chart.HorizontalLine(settings.AlertQtcMs, "limit");
        chart.Label(time.Min, settings.AlertQtcMs, $"Alert {settings.AlertQtcMs}", "limit");
        if (baselineMs != Measure.Absent)
        {
            // The two limits may coincide, and the newest values, on the right, must stay in view.
            double besideMs = time.Min + ((time.Max - time.Min) / 4);
            chart.HorizontalLine(baselineMs + settings.AlertRiseMs, "limit");
            chart.Label(besideMs, baselineMs + settings.AlertRiseMs, $"Alert +{settings.AlertRiseMs}", "limit");
            chart.HorizontalLine(baselineMs, "mark before");
            chart.Label(time.Min, baselineMs, $"Baseline {baselineMs}", "before");
        }
    }

    private static void DrawEvents(
        Chart chart,
        Axis time,
        IEnumerable<AlertEpisode> alerts,
        IEnumerable<Symptom> symptoms,
        List<(string, string)> legend)
    {
        foreach (AlertEpisode alert in alerts.Where(alert => alert.StartMs <= time.Max && !(alert.EndMs < time.Min)))
        {
            chart.TopBar(alert.StartMs, alert.EndMs ?? time.Max, "alert");
            legend.Add(("alert", "Alert active"));
        }

        foreach (Symptom symptom in symptoms.Where(symptom => time.Contains(symptom.TimeMs)))
        {
            chart.VerticalLine(symptom.TimeMs, "symptom");
            legend.Add(("symptom", "Symptom"));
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

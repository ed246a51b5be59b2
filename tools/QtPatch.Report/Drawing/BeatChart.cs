using QtPatch.Ecg;

namespace QtPatch.Report;

/// <summary>An averaged beat over the baseline beat, lead by lead, with their QRS onsets aligned.</summary>
public static class BeatChart
{
    private const int BeforeOnsetMs = 150;

    /// <param name="guessedQtMs">Is marked as an estimate.</param>
    public static Markup Draw(
        AveragedBeat beat, AveragedBeat? baseline, IReadOnlyList<string> leadNames, int? guessedQtMs = null)
    {
        int lastMs = Math.Max(guessedQtMs ?? beat.QtMs, baseline?.QtMs ?? 0) < 560 ? 700 : 950;
        Tick[] ticks = [.. Enumerable.Range(0, (lastMs / 200) + 1).Select(at => new Tick(at * 200, $"{at * 200}"))];
        var time = new Axis(-BeforeOnsetMs, lastMs, ticks, "ms from QRS onset");
        var panels = new Markup().Add($"<div class='panels'>");
        foreach (int lead in Enumerable.Range(0, beat.Microvolts.Length).Where(lead => Holds(beat, lead)))
        {
            string name = leadNames.ElementAtOrDefault(lead) ?? $"Lead {lead + 1}";
            panels.Add($"{DrawLead(beat, Holds(baseline, lead) ? baseline : null, lead, name, time, guessedQtMs)}");
        }

        return panels.Add($"</div>");
    }

    private static Markup DrawLead(
        AveragedBeat beat, AveragedBeat? baseline, int lead, string name, Axis time, int? guessedQtMs)
    {
        (double X, double Y)[] now = Points(beat, lead, time);
        (double X, double Y)[] before = baseline is null ? [] : Points(baseline, lead, time);
        double[] millivolts = [-0.1, 0.3, .. now.Concat(before).Select(point => point.Y)];
        var height = Axis.Covering(millivolts.Min(), millivolts.Max(), $"{name} (mV)");
        var chart = new Chart(time, height);
        if (baseline is not null)
        {
            chart.Line(before, "before");
            MarkTEnd(chart, baseline.QtMs, height.Min, "Baseline QT", "before");
        }

        chart.Line(now, "series0");
        if (beat.OnsetMs != Measure.Absent)
        {
            chart.VerticalLine(0, "mark series0");
        }

        MarkTEnd(chart, beat.QtMs, height.Max, "QT", "series0");
        MarkTEnd(chart, guessedQtMs ?? Measure.Absent, height.Max, "Estimate", "series1");
        return chart.ToMarkup($"Averaged beat in {name}" + (baseline is null ? "" : ", over the baseline"), "beat");
    }

    private static void MarkTEnd(Chart chart, int qtMs, double labelHeight, string label, string style)
    {
        if (qtMs != Measure.Absent)
        {
            chart.VerticalLine(qtMs, $"mark {style}");
            chart.Label(qtMs, labelHeight, $"{label} {qtMs}", style, toTheLeft: style == "before");
        }
    }

    private static (double X, double Y)[] Points(AveragedBeat beat, int lead, Axis time)
    {
        int zeroMs = beat.OnsetMs == Measure.Absent
            ? AveragedBeat.AlignmentIndex * AveragedBeat.SamplePeriodMs
            : beat.OnsetMs;
        return
        [
            .. beat.Microvolts[lead].Take(beat.Length)
                .Select((microvolts, index) =>
                    (X: (double)(index * AveragedBeat.SamplePeriodMs) - zeroMs, Y: microvolts / 1000.0))
                .Where(point => time.Contains(point.X)),
        ];
    }

    private static bool Holds(AveragedBeat? beat, int lead) =>
        beat is { Length: > 0 } && lead < beat.Microvolts.Length && (beat.LeadMask & (1 << lead)) != 0;
}

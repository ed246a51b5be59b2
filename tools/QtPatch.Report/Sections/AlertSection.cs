using QtPatch.Ecg;
using QtPatch.Results;

namespace QtPatch.Report;

/// <summary>Every alert in a table, and then the signal behind each.</summary>
internal static class AlertSection
{
    public static Markup Draw(ReportData data)
    {
        var section = new Markup();
        if (data.Alerts.Count == 0)
        {
            return section;
        }

        Timeline timeline = data.Info.Timeline;
        IEnumerable<string[]> rows = data.Alerts.Select(alert => (string[])
            [timeline.Moment(alert.StartMs), Wording.Of(alert.Alert), Figure(alert, data), Lasted(alert)]);
        section.Add($"<section><h2>Alerts</h2>{Page.Table(["Start", "Alert", "Measured", "Course"], rows)}");
        int withoutEcg = 0;
        foreach (AlertEpisode alert in data.Alerts.Where(alert => !alert.IsTechnical))
        {
            Strip[] strips = [.. data.Strips.Of(alert)];
            withoutEcg += strips.Length == 0 ? 1 : 0;
            if (strips.Length > 0 || alert.Beat is not null)
            {
                section.Add($"{DrawEvidence(alert, strips, data)}");
            }
        }

        if (withoutEcg > 0)
        {
            section.Add($"<p>For {Wording.Count(withoutEcg, "alert")} no ECG was received, or there is no room.</p>");
        }

        return section.Add($"</section>");
    }

    private static Markup DrawEvidence(AlertEpisode alert, Strip[] strips, ReportData data)
    {
        Timeline timeline = data.Info.Timeline;
        var part = new Markup()
            .Add($"<div class='whole'><h3>{timeline.Moment(alert.StartMs)} · {Wording.Of(alert.Alert)}</h3>");
        if (alert.IsAboutQt)
        {
            part.Add($"<p>{Describe(alert, data)}. {Lasted(alert)}.{Lateness(alert, timeline)}</p>");
        }

        if (alert.Beat is not null)
        {
            AveragedBeat? baseline = alert.BaselineBeat ?? data.BaselineBeatIfAt(alert.BaselineQtcMs);
            part.Add($"{BeatChart.Draw(alert.Beat, baseline, data.Info.LeadNames)}");
        }

        // A page may break between the strips, but the first stays with its heading.
        foreach ((int index, Strip strip) in strips.Index())
        {
            if (index > 0)
            {
                part.Add($"</div><div class='whole'>");
            }

            string caption = $"ECG from {timeline.Moment(strip.StartMs)}";
            part.Add($"<p class='caption'>{caption}</p>{SignalSections.Draw(strip, caption, data.Info)}");
        }

        return part.Add($"</div>");
    }

    private static string Figure(AlertEpisode alert, ReportData data) =>
        alert.IsAboutQt ? $"peak {data.PeakOf(alert)}" : alert.Detail;

    private static string Describe(AlertEpisode alert, ReportData data)
    {
        string rise = alert.BaselineQtcMs == Measure.Absent
            ? ""
            : $", {Wording.WithSign(alert.QtcMs - alert.BaselineQtcMs)} ms from the baseline of {alert.BaselineQtcMs}";
        return $"QTc {data.StartOf(alert)}{rise}; peak {data.PeakOf(alert)}";
    }

    /// <summary>A phone that was away when the alert began may have got its beat later.</summary>
    private static string Lateness(AlertEpisode alert, Timeline timeline) =>
        alert.Beat?.TimeMs - alert.StartMs > 1000 ? $" The beat is from {timeline.Moment(alert.Beat!.TimeMs)}." : "";

    private static string Lasted(AlertEpisode alert) =>
        alert.EndMs is long endMs ? $"Lasted {Wording.Duration(endMs - alert.StartMs)}" : "Still active at the end";
}

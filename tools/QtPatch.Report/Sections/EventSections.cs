namespace QtPatch.Report;

/// <summary>The alerts, each with its averaged beat, and the symptoms.</summary>
internal static class EventSections
{
    public static Markup DrawAlerts(ReportData data)
    {
        var section = new Markup();
        if (data.Alerts.Count == 0)
        {
            return section;
        }

        Timeline timeline = data.Info.Timeline;
        section.Add($"<section><h2>Alerts</h2>");
        string[][] others =
        [
            .. from alert in data.Alerts
               where !alert.IsAboutQt
               select (string[])[timeline.Moment(alert.StartMs), Wording.Of(alert), Lasted(alert)],
        ];
        if (others.Length > 0)
        {
            section.Add($"<h3>Rhythm and monitoring</h3>{Page.Table(["Start", "Alert", "Course"], others)}");
        }

        foreach (AlertEpisode alert in data.Alerts.Take(ReportBuilder.MostAlertBeats).Where(alert => alert.IsAboutQt))
        {
            Markup beat = alert.Beat is null
                ? new Markup().Add($"<p>Its averaged beat was not received.</p>")
                : BeatChart.Draw(alert.Beat, data.BaselineBeat, data.Info.LeadNames);
            section.Add($"<div class='whole'><h3>{timeline.Moment(alert.StartMs)} · {Wording.Of(alert.Alert)}</h3>")
                .Add($"<p>{Wording.Of(alert)}. {Lasted(alert)}.{Lateness(alert, timeline)}</p>{beat}</div>");
        }

        AlertEpisode[] further = [.. data.Alerts.Skip(ReportBuilder.MostAlertBeats).Where(alert => alert.IsAboutQt)];
        if (further.Length > 0)
        {
            IEnumerable<string[]> rows = further.Select(alert =>
                (string[])[timeline.Moment(alert.StartMs), Wording.Of(alert.Alert), $"{alert.QtcMs}", Lasted(alert)]);
            section.Add($"<h3>Further alerts</h3>{Page.Table(["Start", "Alert", "QTc (ms)", "Course"], rows)}");
        }

        return section.Add($"</section>");
    }

    public static Markup DrawSymptoms(ReportData data)
    {
        IEnumerable<string[]> rows =
            data.Symptoms.Select(symptom => (string[])[data.Info.Timeline.Moment(symptom.TimeMs), symptom.Text]);
        return data.Symptoms.Count == 0
            ? new Markup()
            : new Markup().Add($"<section class='symptoms'><h2>Symptoms</h2>{Page.Table([], rows)}</section>");
    }

    /// <summary>A phone that was away when the alert began gets its beat later.</summary>
    private static string Lateness(AlertEpisode alert, Timeline timeline) =>
        alert.Beat?.TimeMs - alert.StartMs > 1000 ? $" The beat is from {timeline.Moment(alert.Beat!.TimeMs)}." : "";

    private static string Lasted(AlertEpisode alert) =>
        alert.EndMs is long endMs ? $"Lasted {Wording.Duration(endMs - alert.StartMs)}" : "Still active at the end";
}

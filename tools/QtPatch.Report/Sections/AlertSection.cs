using QtPatch.Ecg;
using QtPatch.Results;

namespace QtPatch.Report;

/// <summary>
/// The heart's alerts by kind: a table, and then the signal behind some. Of many, both have the worst and others from
/// across the whole time.
/// </summary>
internal static class AlertSection
{
    private const int MostRows = 12;

    public static Markup Draw(ReportContent content)
    {
        var sections = new Markup();
        AlertEpisode[] alerts = [.. content.Statistics.Alerts.Where(alert => !alert.IsTechnical)];
        foreach (AlertGroup group in content.Statistics.AlertGroups.OrderBy(group => group.Alert))
        {
            if (group.Episodes[0] is { IsAboutQt: false, IsTechnical: false })
            {
                int mostShown = group.Alert switch { Alerts.VentricularRhythm => 3, Alerts.Pause => 2, _ => 1 };
                sections.Add($"{Draw(content, ClinicalWords.Of(group.Alert), [.. group.WorstFirst], mostShown)}");
            }
        }

        AlertEpisode[] ofQt = [.. alerts.Where(alert => alert.IsAboutQt).OrderByDescending(alert => alert.Peak?.Ms)];
        return ofQt is [] ? sections : sections.Add($"{Draw(content, "QT alerts", ofQt, mostShown: 2)}");
    }

    private static Markup Draw(ReportContent content, string heading, AlertEpisode[] worstFirst, int mostShown)
    {
        // Alerts that start together have the same beat and the same strip.
        AlertEpisode[] withSignal =
        [
            .. worstFirst.Where(alert => content.Alerts.Of(alert) is { Ecgs: [_, ..] } or { Beat: not null })
                .DistinctBy(alert => alert.StartMs),
        ];
        List<AlertEpisode> shown = Choose(withSignal, mostShown, alert => alert == withSignal[0]);
        List<AlertEpisode> listed =
            Choose(
                worstFirst, MostRows, alert => alert == worstFirst[0] || alert.EndMs is null || shown.Contains(alert));
        var section = new Markup().Add($"<section><h2>{heading}</h2>");
        if (Selection(worstFirst.Length, listed.Count, withSignal.Length, shown.Count) is [_, ..] selection)
        {
            section.Add($"<p>{selection}</p>");
        }

        section.Add($"{(worstFirst[0].IsAboutQt ? QtTable(content, listed) : RhythmTable(content, listed))}");
        foreach (AlertEpisode alert in shown)
        {
            section.Add($"{DrawSignal(content, alert)}");
        }

        return section.Add($"</section>");
    }

    private static List<AlertEpisode> Choose(AlertEpisode[] alerts, int most, Func<AlertEpisode, bool> isWanted)
    {
        // Thinning is slow for thousands, so every so-manyth goes first.
        int step = 1 + (alerts.Length / 200);
        IEnumerable<AlertEpisode> some =
            alerts.OrderBy(alert => alert.StartMs).Where((alert, at) => at % step == 0 || isWanted(alert));
        return Spread.Thin(some, most, alert => alert.StartMs, isWanted);
    }

    private static string Selection(int count, int listed, int withSignal, int shown)
    {
        string rows = listed < count ? $"Of {count}, the table has the worst and others from across the time. " : "";
        string ecgs = shown < withSignal ? $"ECGs are printed for {shown} of them." : "";
        return rows + (withSignal == 0 ? "No ECG was received." : ecgs);
    }

    private static Markup RhythmTable(ReportContent content, List<AlertEpisode> alerts) => Page.Table(
        ["Alert raised", "Length", .. alerts[0].Alert == Alerts.Pause ? [] : (string[])["Rate"]],
        alerts.Select(alert => (string[])
        [
            Start(alert, content),
            ClinicalWords.LengthOf(alert, content.Period),
            .. alert.Alert == Alerts.Pause ? [] : (string[])[alert.Detail],
        ]));

    private static Markup QtTable(ReportContent content, List<AlertEpisode> alerts) => Page.Table(
        ["Raised", "Alert", "At QTc", "Peak", "Course"],
        alerts.Select(alert => (string[])
        [
            Start(alert, content),
            ClinicalWords.Of(alert.Alert),
            RaisedAt(alert),
            alert.Peak?.ToString() ?? "",
            (alert.EndMs is null ? "Still active after " : "Lasted ")
                + Wording.Duration(alert.ActiveMs(content.Period)),
        ]));

    private static string Start(AlertEpisode alert, ReportContent content) =>
        (alert.IsStartUnheard ? "Before " : "") + content.Timeline.Moment(alert.StartMs)
        + (alert.StartMs < content.Period.FromMs ? ", before this period" : "");

    /// <summary>An alert judged by another formula says so, since its restated QTc may be under the limit.</summary>
    private static string RaisedAt(AlertEpisode alert) => alert switch
    {
        { OtherFormula: { } formula, RaisedAt: { } qtc } => $"{qtc}, raised by {formula}'s formula",
        { OtherFormula: { } formula } => $"Raised by {formula}'s formula",
        { Alert: Alerts.QtcRise, BaselineQtcMs: not Measure.Absent, RaisedAt: { } qtc } =>
            $"{qtc}; baseline then {alert.BaselineQtcMs}",
        _ => alert.RaisedAt?.ToString() ?? "",
    };

    private static Markup DrawSignal(ReportContent content, AlertEpisode alert)
    {
        Timeline timeline = content.Timeline;
        string figure = alert.IsAboutQt ? RaisedAt(alert) : ClinicalWords.LengthOf(alert, content.Period);
        var part = new Markup().Add($"<div class='whole'>")
            .Add($"<h3>{timeline.Moment(alert.StartMs)} · {Page.Join(ClinicalWords.Of(alert.Alert), figure)}</h3>");
        if (content.Alerts.Of(alert) is { Beat: { } beat } kept)
        {
            // The baseline beat at the end is that of the alert's time only if the baseline has not changed since.
            bool isSameBaseline = alert.BaselineQtcMs == content.Statistics.Baseline?.QtcMs;
            AveragedBeat? baseline = kept.BaselineBeat ?? (isSameBaseline ? content.Exhibits.BaselineBeat : null);
            if (beat.TimeMs - alert.StartMs > 1000)
            {
                part.Add($"<p>The phone got this beat later, at {timeline.Moment(beat.TimeMs)}.</p>");
            }

            part.Add($"{BeatChart.Draw(beat, baseline, content.Info.LeadNames)}");
        }

        // A page may break between the strips, but the first stays with its heading.
        foreach ((int index, (string name, Strip strip)) in content.Alerts.Lines(alert).Index())
        {
            if (index > 0)
            {
                part.Add($"</div><div class='whole'>");
            }

            string caption = Page.Join(name, $"ECG from {timeline.Moment(strip.StartMs)}");
            part.Add($"{SignalSections.Draw(strip, caption, content.Info)}");
        }

        return part.Add($"</div>");
    }
}

using QtPatch.Results;

namespace QtPatch.Report;

/// <summary>The top of the report: the findings, the worst first, what is still active, and the main figures.</summary>
internal static class Overview
{
    public static Markup Draw(ReportContent content)
    {
        Markup section = DrawFindings(content).Add($"{KeyFigures.Draw(content)}");
        string formula = content.Info.Settings.QtcFormula.ToString();
        string paced = content.Statistics.Windows.PacedMs is > 0 and long pacedMs
            ? $"Pacing spikes were seen for {content.PercentOf(pacedMs)} of the time."
            : "";
        string note = $"{content.Info.Note} QTc is by {formula}'s formula. {paced}".Trim();
        return section.Add($"<p class='note'>{note}</p>");
    }

    private static Markup DrawFindings(ReportContent content)
    {
        IReadOnlyList<Finding> findings = content.Findings;
        var words = new FindingWords(content);
        string[] worst = words.Of(findings[0]);
        string tone = findings[0].Concern switch
        {
            Concern.Danger => "prolonged",
            Concern.Caution => "borderline",
            Concern.None => "normal",
            _ => "unknown",
        };
        var box = new Markup().Add($"<div class='finding {tone}'><p class='worst'>{worst[0]}</p>{DrawActive(content)}");
        IEnumerable<string[]> lines = findings.Skip(1).Where(finding => !IsShownElsewhere(finding)).Select(words.Of);
        foreach (string[] sentences in lines.Prepend(worst[1..]).Where(sentences => sentences is not []))
        {
            box.Add($"<p>{string.Join(' ', sentences)}</p>");
        }

        return box.Add($"</div>");
    }

    /// <summary>These have a box or a line of their own on the first page.</summary>
    private static bool IsShownElsewhere(Finding finding) => finding
        is Finding.PrematureBeats or Finding.UnusualRate or Finding.NotWatched
        or Finding.Symptoms { Concern: not Concern.Danger };

    private static Markup DrawActive(ReportContent content)
    {
        string[] active =
        [
            .. from alert in content.Statistics.Alerts
               where alert.EndMs is null
               orderby alert.IsTechnical, !alert.IsUrgent
               select $"{ClinicalWords.Of(alert.Alert)}, since {(alert.IsStartUnheard ? "before " : "")}"
                   + content.Timeline.Moment(alert.StartMs),
        ];
        string opening = active.Length == 1 ? "An alert is" : $"{active.Length} alerts are";
        return active is []
            ? new Markup()
            : new Markup().Add($"<p><b>{opening} still active at the end:</b> {string.Join("; ", active)}.</p>");
    }
}

using QtPatch.Ecg;
using QtPatch.Results;

namespace QtPatch.Report;

/// <summary>The top of the report: the findings, the worst first, and the figures behind them.</summary>
internal static class Overview
{
    public static Markup Draw(ReportData data)
    {
        Markup section = DrawFindings(Findings.Of(data));
        if (!string.IsNullOrWhiteSpace(data.Info.Note))
        {
            section.Add($"<p class='note'>{data.Info.Note}</p>");
        }

        section.Add($"<dl class='figures'>");
        foreach (Figure figure in Figures(data))
        {
            if (figure.Value is int value)
            {
                string sign = figure.IsBound ? "≥" : "";
                section.Add($"<div><dt>{figure.Name}<dd>{sign}{value} <small>{figure.Unit}</small></div>");
            }
        }

        return section.Add($"</dl><div class='columns overview'>{Page.Table([], TimesOverLimits(data))}")
            .Add($"{Page.Table([], Rhythm(data))}</div>")
            .Add($"<p>QTc is by {data.Info.Settings.QtcFormula.ToString()}'s formula. {Page.Disclaimer}</p>");
    }

    private static Markup DrawFindings(Finding[] findings)
    {
        string tone = findings[0].Concern switch
        {
            Concern.Danger => "prolonged",
            Concern.Caution => "borderline",
            Concern.None => "normal",
            _ => "unknown",
        };
        var box = new Markup().Add($"<div class='finding {tone}'><p class='worst'>{findings[0].Text}</p>");
        foreach (Finding finding in findings.Skip(1))
        {
            box.Add($"<p>{finding.Text}</p>");
        }

        return box.Add($"</div>");
    }

    private static Figure[] Figures(ReportData data) =>
    [
        new("Median QTc", data.Values.Qtc.WholeMedian),
        new("Less wide QRS", data.Values.QtcLessWideQrs.WholeMedian),
        new("Median bound", data.BoundMs >= data.MeasuredMs ? data.Values.Bounds.WholeMedian : null, IsBound: true),
        new("Highest QTc", data.Highest?.Qtc?.Ms, IsBound: data.Highest?.Qtc?.IsBound == true),
        new("Baseline QTc", data.BaselineQtcMs.OrNull()),
        new("Median QT", data.Values.Qt.WholeMedian),
        new("Median QRS", data.Values.Qrs.WholeMedian),
        new("Median PR", data.Values.Pr.WholeMedian),
        new("Time measured", (int)data.PercentOf(data.MeasuredMs), "%"),
    ];

    private static IEnumerable<string[]> TimesOverLimits(ReportData data)
    {
        EcgSettings settings = data.Info.Settings;
        (int borderlineMs, int prolongedMs) = settings.Limits();
        if (data.Highest is null)
        {
            yield return ["Time over the QTc limits", "Not known"];
            yield break;
        }

        yield return [$"QTc from {borderlineMs} ms (borderline)", Share(data.WindowLog.TimeMsFrom(borderlineMs))];
        yield return [$"QTc over {prolongedMs} ms (prolonged)", Share(data.WindowLog.TimeMsFrom(prolongedMs + 1))];
        yield return
            [$"QTc from {settings.AlertQtcMs} ms (alert)", Share(data.WindowLog.TimeMsFrom(settings.AlertQtcMs))];
        string risen = data.BaselineQtcMs == Measure.Absent ? "No baseline" : Share(data.RisenMs);
        yield return [$"Rise from {settings.AlertRiseMs} ms (alert)", risen];

        string Share(long timeMs) =>
            timeMs == 0 ? "None" : $"{Wording.Duration(timeMs)} ({Wording.Percent(data.PercentOf(timeMs))})";
    }

    private static IEnumerable<string[]> Rhythm(ReportData data)
    {
        string median = data.Values.Rate.WholeMedian is int medianBpm ? $", median {medianBpm}" : "";
        yield return data.RateRange is var (lowest, highest)
            ? ["Heart rate", $"{Wording.Range(lowest, highest)} bpm{median}"]
            : ["Heart rate", "Not measured"];

        string runs = data.Ectopy.Runs.Count > 0 ? $", {Wording.Count(data.Ectopy.Runs.Count, "short run")}" : "";
        yield return data.BeatCount > 0
            ? ["Premature beats", $"{data.Ectopy.PrematureBeats} of {data.BeatCount}{runs}"]
            : ["Premature beats", "Not counted"];

        int rhythmAlerts = data.Alerts.Count(alert => (alert.Alert & AlertGroups.Rhythm) != 0);
        yield return ["Rhythm alerts", rhythmAlerts == 0 ? "None" : $"{rhythmAlerts}"];
        if (data.Values.AdjustedQtc.WholeMedian is int adjustedMs)
        {
            yield return ["QTc by Bogossian", $"{adjustedMs} ms"];
        }
    }

    private sealed record Figure(string Name, int? Value, string Unit = "ms", bool IsBound = false);
}

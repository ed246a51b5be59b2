using QtPatch.Ecg;

namespace QtPatch.Report;

/// <summary>The top of the report: the findings, the worst first, and the figures behind them.</summary>
internal static class Overview
{
    public static Markup Draw(ReportData data)
    {
        var section = DrawFindings(Findings.Of(data));
        if (!string.IsNullOrWhiteSpace(data.Info.Note))
        {
            section.Add($"<p class='note'>{data.Info.Note}</p>");
        }

        section.Add($"<dl class='figures'>");
        foreach ((string name, int? value, string unit) in Figures(data))
        {
            if (value is int known and not Measure.Absent)
            {
                section.Add($"<div><dt>{name}<dd>{known} <small>{unit}</small></div>");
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

    private static (string Name, int? Value, string Unit)[] Figures(ReportData data) =>
    [
        ("Median QTc", data.Windows.Qtc.WholeMedian, "ms"),
        ("Less wide QRS", data.QtcLessWideQrs.WholeMedian, "ms"),
        ("QTc at least", data.BoundMs >= data.MeasuredMs ? data.Bounds.WholeMedian : null, "ms"),
        ("Highest QTc", data.Highest?.Qtc?.Ms, data.Highest?.Qtc?.IsBound == true ? "ms or more" : "ms"),
        ("Baseline QTc", data.BaselineQtcMs, "ms"),
        ("Median QT", data.Windows.Qt.WholeMedian, "ms"),
        ("Median QRS", data.Windows.Qrs.WholeMedian, "ms"),
        ("Median PR", data.Pr.WholeMedian, "ms"),
        ("Time measured", (int)data.PercentOf(data.MeasuredMs), "%"),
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
        int? medianBpm = Derived.RateBpm(data.Windows.Rr.WholeMedian ?? Measure.Absent).OrNull();
        string median = medianBpm is null ? "" : $", median {medianBpm}";
        yield return data.RateRange is var (lowest, highest)
            ? ["Heart rate", $"{Wording.Range(lowest, highest)} bpm{median}"]
            : ["Heart rate", "Not measured"];

        string runs = data.Ectopy.Runs.Count > 0 ? $", {Wording.Count(data.Ectopy.Runs.Count, "short run")}" : "";
        yield return data.BeatCount > 0
            ? ["Premature beats", $"{data.Ectopy.PrematureBeats} of {data.BeatCount}{runs}"]
            : ["Premature beats", "Not counted"];

        int rhythmAlerts = data.Alerts.Count(alert => (alert.Alert & AlertGroups.Rhythm) != 0);
        yield return ["Rhythm alerts", rhythmAlerts == 0 ? "None" : $"{rhythmAlerts}"];
        if (data.AdjustedQtc.WholeMedian is int adjustedMs)
        {
            yield return ["QTc by Bogossian", $"{adjustedMs} ms"];
        }
    }
}

using QtPatch.Ecg;

namespace QtPatch.Report;

/// <summary>The top of the report: the finding in a sentence, and the figures behind it.</summary>
internal static class Finding
{
    public static Markup Draw(ReportData data)
    {
        QtcLevel level =
            data.Typical.Qtc.WholeMedian is int qtcMs ? Qtc.LevelOf(data.Info.Settings, qtcMs) : QtcLevel.Unknown;
        string tone = data.Alerts.Count > 0 ? "prolonged" : level.ToString().ToLowerInvariant();
        var section = new Markup().Add($"<p class='finding {tone}'>{Sentence(data, level)}</p>");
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

        return section.Add($"</dl>");
    }

    private static string Sentence(ReportData data, QtcLevel level)
    {
        if (data.Typical.Qtc.WholeMedian is not int medianMs)
        {
            return data.TimeMsByStatus.Count == 0
                ? "QT could not be measured: there was no signal."
                : "QT could not be measured. The main reason: "
                    + $"{Wording.Of(data.TimeMsByStatus.MaxBy(time => time.Value).Key)}.";
        }

        string median = $"the median QTc was {medianMs} ms ({Wording.Of(level).ToLowerInvariant()})";
        int percent = MeasuredPercent(data);
        string share = percent < 50 ? $", but only {percent} % of the time was measured" : "";
        if (data.Alerts.Count > 0)
        {
            int highestMs = Math.Max(data.Highest?.QtcMs ?? 0, data.Alerts.Max(alert => alert.QtcMs));
            string count = Wording.Count(data.Alerts.Count, "alert");
            return $"QTc reached {highestMs} ms and raised {count}; {median}{share}.";
        }

        string alerts = data.Highest?.QtcMs >= data.Info.Settings.AlertQtcMs
            ? $"it reached {data.Highest.QtcMs} ms, though not for the "
                + $"{Wording.Duration(data.Info.Settings.AlertDelaySeconds * 1000L)} that start an alert"
            : "no alert was raised";
        return $"Over {Wording.Duration(data.DurationMs)} {median} and {alerts}{share}.";
    }

    private static (string Name, int? Value, string Unit)[] Figures(ReportData data) =>
    [
        ("Median QTc", data.Typical.Qtc.WholeMedian, "ms"),
        ("Highest QTc", data.Windows.MeasuredCount > 1 ? data.Highest?.QtcMs : null, "ms"),
        ("Baseline QTc", data.BaselineQtcMs, "ms"),
        ("QRS-adjusted", data.AdjustedQtc.WholeMedian, "ms"),
        ("Median QT", data.Typical.Qt.WholeMedian, "ms"),
        ("Median QRS", data.Typical.Qrs.WholeMedian, "ms"),
        ("Heart rate", Derived.RateBpm(data.Typical.Rr.WholeMedian ?? Measure.Absent), "bpm"),
        ("Time measured", MeasuredPercent(data), "%"),
    ];

    private static int MeasuredPercent(ReportData data) =>
        (int)MethodSections.Percent(data.TimeMsByStatus.GetValueOrDefault(QtStatus.Measured), data);
}

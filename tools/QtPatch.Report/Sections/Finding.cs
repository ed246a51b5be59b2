using QtPatch.Ecg;

namespace QtPatch.Report;

/// <summary>The top of the report: the finding in a sentence, and the figures behind it.</summary>
internal static class Finding
{
    public static Markup Draw(ReportData data)
    {
        QtcLevel level =
            data.Typical.Qtc.WholeMedian is int qtcMs ? Qtc.LevelOf(data.Info.Settings, qtcMs) : QtcLevel.Unknown;
        string finding = OtherAlerts(data) + Sentence(data, level);
        var section = new Markup().Add($"<p class='finding {Tone(data, level)}'>{finding}</p>");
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

    /// <summary>No recording that raised an alert of any kind is green.</summary>
    private static string Tone(ReportData data, QtcLevel level)
    {
        if (data.Alerts.Exists(alert => (alert.Alert & AlertGroups.Technical) == 0))
        {
            return "prolonged";
        }

        return data.Alerts.Count > 0 && level == QtcLevel.Normal ? "borderline" : level.ToString().ToLowerInvariant();
    }

    /// <summary>A sentence for each kind that is not about QT, the gravest first.</summary>
    private static string OtherAlerts(ReportData data) => string.Concat(
        from alert in data.Alerts
        where !alert.IsAboutQt
        group alert by alert.Alert into kind
        orderby kind.Key
        select $"{Wording.Of(kind.Key)}: {Wording.Count(kind.Count(), "alert")}. ");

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
        int qtAlerts = data.Alerts.Count(alert => alert.IsAboutQt);
        if (qtAlerts > 0)
        {
            int highestMs = Math.Max(data.Highest?.QtcMs ?? 0, data.Alerts.Max(alert => alert.QtcMs));
            string count = Wording.Count(qtAlerts, "alert");
            return $"QTc reached {highestMs} ms and raised {count}; {median}{share}.";
        }

        string alerts = data.Highest?.QtcMs >= data.Info.Settings.AlertQtcMs
            ? $"it reached {data.Highest.QtcMs} ms, though not for the "
                + $"{Wording.Duration(data.Info.Settings.AlertDelaySeconds * 1000L)} that start an alert"
            : $"no {(data.Alerts.Count > 0 ? "QT " : "")}alert was raised";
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
        ("Premature beats", data.Ectopy.PrematureBeats > 0 ? (int)data.Ectopy.PrematureBeats : null, ""),
        ("Short runs", data.Ectopy.Runs.Count > 0 ? data.Ectopy.Runs.Count : null, ""),
        ("Time measured", MeasuredPercent(data), "%"),
    ];

    private static int MeasuredPercent(ReportData data) =>
        (int)MethodSections.Percent(data.TimeMsByStatus.GetValueOrDefault(QtStatus.Measured), data);
}

using QtPatch.Ecg;
using QtPatch.Results;

namespace QtPatch.Report;

/// <summary>The findings about QTc itself. Each is null if there is nothing to say.</summary>
internal static class QtcFindings
{
    public static Finding? OnQtc(ReportData data)
    {
        AlertEpisode[] alerts = [.. data.Alerts.Where(alert => alert.IsAboutQt)];
        if (alerts.Length > 0)
        {
            QtcValue highest = alerts.Select(data.PeakOf).Append(data.Highest?.Qtc ?? default).MaxBy(qtc => qtc.Ms);
            string median = data.Values.Qtc.Count > 0 ? $"; {Median(data)}" : "";
            return new Finding(
                Concern.Danger,
                $"QTc reached {highest} and raised {Wording.Count(alerts.Length, "alert")}{median}{Scarcity(data)}.");
        }

        if (data.Values.Qtc.Count > 0)
        {
            return OnQtcWithoutAlert(data);
        }

        if (data.Values.Bounds.Count > 0)
        {
            return null;
        }

        return new Finding(Concern.Unclear, data.TimeMsByStatus.Count == 0
            ? "QT could not be measured: there was no signal."
            : "QT could not be measured. The main reason: "
                + $"{Wording.Of(data.TimeMsByStatus.MaxBy(time => time.Value).Key)}.");
    }

    public static Finding? OnBounds(ReportData data)
    {
        bool isRare = 100 * data.BoundMs < Findings.NotablePercent * (data.BoundMs + data.MeasuredMs);
        if (data.Values.Bounds.WholeMedian is not int boundMs || isRare)
        {
            return null;
        }

        var bound = new QtcValue(boundMs, IsBound: true);
        string opening = $"For {Wording.Duration(data.BoundMs)} the end of the T wave was hidden or in doubt, and the "
            + $"median QTc was then {bound}";
        return data.Info.Settings.LevelOf(bound) == QtcLevel.Prolonged
            ? new Finding(Concern.Danger, $"{opening} (prolonged).")
            : new Finding(Concern.Unclear, $"{opening}, which does not rule out a long QT.");
    }

    public static Finding? OnOverreads(ReportData data)
    {
        EcgSettings settings = data.Info.Settings;
        int qtcMs = data.Overreads.Select(read => Qtc.Correct(settings.QtcFormula, read.QtMs, read.RrMs))
            .DefaultIfEmpty().Max();
        QtcLevel level = settings.LevelOf(new QtcValue(qtcMs));
        return level == QtcLevel.Normal ? null : new Finding(
            level == QtcLevel.Prolonged ? Concern.Danger : Concern.Caution,
            $"An overread with calipers gave a QTc of {qtcMs} ms ({Wording.Of(level).ToLowerInvariant()}).");
    }

    /// <summary>A median can be normal although QTc was not for a good while.</summary>
    public static Finding? OnTimeOverLimits(ReportData data)
    {
        bool isAlreadySaid = data.Alerts.Exists(alert => alert.IsAboutQt) || data.MedianLevel == QtcLevel.Prolonged;
        if (isAlreadySaid || data.Values.Qtc.Count == 0)
        {
            return null;
        }

        (int borderlineMs, int prolongedMs) = data.Info.Settings.Limits();
        long notableMs = Math.Max(1, data.MeasuredMs * Findings.NotablePercent / 100);
        long prolongedForMs = data.WindowLog.TimeMsFrom(prolongedMs + 1);
        if (prolongedForMs >= Math.Min(notableMs, 2 * 60_000))
        {
            return new Finding(Concern.Caution, $"QTc was prolonged for {Wording.Duration(prolongedForMs)}.");
        }

        long borderlineForMs = data.WindowLog.TimeMsFrom(borderlineMs);
        return data.MedianLevel != QtcLevel.Borderline && borderlineForMs >= notableMs
            ? new Finding(Concern.Caution, $"QTc was borderline or more for {Wording.Duration(borderlineForMs)}.")
            : null;
    }

    private static Finding OnQtcWithoutAlert(ReportData data)
    {
        bool hasReachedLimit = data.Highest?.Qtc?.Ms >= data.Info.Settings.AlertQtcMs;
        string course = $"no {(data.Alerts.Count > 0 ? "QT " : "")}alert was raised";
        if (hasReachedLimit)
        {
            course = $"it reached {data.Highest?.Qtc}, but {WhyNoAlert(data)}";
        }

        Concern concern = data.MedianLevel switch
        {
            QtcLevel.Prolonged => Concern.Danger,
            QtcLevel.Borderline => Concern.Caution,
            _ when hasReachedLimit => Concern.Caution,
            _ when !data.IsMostlyMeasured => Concern.Unclear,
            _ => Concern.None,
        };
        return new Finding(
            concern, $"Over {Wording.Duration(data.DurationMs)} {Median(data)} and {course}{Scarcity(data)}.");
    }

    private static string WhyNoAlert(ReportData data) => data.WideQrsMs > 0 && !data.Info.Settings.AlertsOnPlainQtc
        ? "raised no alert, which allows for a wide QRS"
        : "too briefly to raise an alert";

    private static string Median(ReportData data)
    {
        string level = data.MedianLevel == QtcLevel.Unknown
            ? "uncertain"
            : Wording.Of(data.MedianLevel).ToLowerInvariant();
        return $"the median QTc was {data.Values.Qtc.WholeMedian} ms ({level})";
    }

    private static string Scarcity(ReportData data) =>
        data.IsMostlyMeasured ? "" : $". Only {(int)data.PercentOf(data.MeasuredMs)} % of the time was measured";
}

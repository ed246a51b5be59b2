using QtPatch.Ecg;

namespace QtPatch.Results;

/// <summary>The findings about QTc itself. Each is null if there is nothing to say.</summary>
internal static class QtcFindings
{
    private const int NotableStretchMs = 2 * 60_000;

    public static Finding OnCourse(Statistics statistics)
    {
        WindowTotals windows = statistics.Windows;
        AlertEpisode[] alerts = [.. statistics.Alerts.Where(alert => alert.IsAboutQt)];
        if (alerts is [] && statistics.Highest is null)
        {
            return new Finding.NoQt(
                windows.MsByStatus.Count == 0 ? null : windows.MsByStatus.MaxBy(ms => ms.Value).Key);
        }

        bool areBoundsRare = 100 * windows.BoundMs < Findings.NotablePercent * (windows.BoundMs + windows.MeasuredMs);
        int? boundMs = areBoundsRare ? null : windows.Bounds.WholeMedian;
        bool hasReachedLimit = statistics.Highest?.Ms >= statistics.Settings.AlertQtcMs;
        QtcLevel level = statistics.Level;
        Concern concern = level switch
        {
            QtcLevel.Prolonged => Concern.Danger,
            _ when alerts.Any(alert => alert.Alert != Alerts.MayBeLong) => Concern.Danger,
            _ when boundMs > statistics.Settings.Limits().ProlongedMs => Concern.Danger,
            _ when level == QtcLevel.Borderline || hasReachedLimit || alerts is not [] => Concern.Caution,
            QtcLevel.Normal when statistics.IsMostlyMeasured && boundMs is null => Concern.None,
            _ => Concern.Unclear,
        };
        NoAlertReason? noAlert = hasReachedLimit && alerts is [] ? WhyNoAlert(statistics) : null;
        return new Finding.Qt(
            concern, statistics.Highest, windows.Qtc.WholeMedian, boundMs, level, alerts.Length, noAlert);
    }

    /// <summary>The patch raises no alert for a strip, nor for the time before a baseline was given.</summary>
    public static Finding? OnRise(Statistics statistics)
    {
        if (statistics.Baseline is not { } baseline || statistics.Alerts.Any(alert => alert.Alert == Alerts.QtcRise))
        {
            return null;
        }

        int limitMs = baseline.QtcMs + statistics.Settings.AlertRiseMs;
        long risenMs = statistics.TimeMsFrom(limitMs);
        Concern concern = statistics.Windows.Qtc.Median >= limitMs ? Concern.Danger : Concern.Caution;
        return IsNotable(risenMs, statistics) ? new Finding.Rise(concern, risenMs) : null;
    }

    public static Finding? OnEstimate(Statistics statistics) =>
        statistics.Windows.Estimates is { MayBeLong: true, MedianMs: double estimateMs }
        && !statistics.Alerts.Any(alert => alert.IsAboutQt)
            ? new Finding.MayBeLong((int)Math.Ceiling(estimateMs))
            : null;

    public static Finding? OnOverreads(Statistics statistics)
    {
        EcgSettings settings = statistics.Settings;
        int qtcMs = statistics.Overreads.Select(read => Qtc.Correct(settings.QtcFormula, read.QtMs, read.RrMs))
            .DefaultIfEmpty().Max();
        QtcLevel level = settings.LevelOf(new QtcValue(qtcMs));
        Concern concern = level == QtcLevel.Prolonged ? Concern.Danger : Concern.Caution;
        return level == QtcLevel.Normal ? null : new Finding.HighOverread(concern, qtcMs, level);
    }

    /// <summary>A median can be normal although QTc was not for a good while.</summary>
    public static Finding? OnTimeOverLimits(Statistics statistics)
    {
        bool isAlreadySaid = statistics.Alerts.Any(alert => alert.IsAboutQt) || statistics.Level == QtcLevel.Prolonged;
        if (isAlreadySaid || statistics.Windows.Qtc.Count == 0)
        {
            return null;
        }

        (int borderlineMs, int prolongedMs) = statistics.Settings.Limits();
        long prolongedForMs = statistics.TimeMsFrom(prolongedMs + 1);
        if (IsNotable(prolongedForMs, statistics))
        {
            return new Finding.TimeOverLimit(QtcLevel.Prolonged, prolongedForMs);
        }

        long borderlineForMs = statistics.TimeMsFrom(borderlineMs);
        return statistics.Level != QtcLevel.Borderline && IsNotableShare(borderlineForMs, statistics)
            ? new Finding.TimeOverLimit(QtcLevel.Borderline, borderlineForMs)
            : null;
    }

    private static bool IsNotable(long timeMs, Statistics statistics) =>
        timeMs >= NotableStretchMs || IsNotableShare(timeMs, statistics);

    private static bool IsNotableShare(long timeMs, Statistics statistics) =>
        timeMs > 0 && 100 * timeMs >= Findings.NotablePercent * statistics.Windows.MeasuredMs;

    private static NoAlertReason WhyNoAlert(Statistics statistics)
    {
        EcgSettings settings = statistics.Settings;
        IReadOnlyList<LoggedWindow> windows = statistics.Windows.Log.All;
        if (IsTooBrief(windows))
        {
            return NoAlertReason.TooBrief;
        }

        if (statistics.SettingsChangedMs is long changedMs && IsTooBrief(windows.Where(at => at.StartMs >= changedMs)))
        {
            return NoAlertReason.OtherSettings;
        }

        return statistics.Windows.WideQrsMs > 0 && !settings.AlertsOnPlainQtc
            ? NoAlertReason.WideQrs
            : NoAlertReason.Unexplained;

        bool IsTooBrief(IEnumerable<LoggedWindow> some) =>
            some.UnbrokenMsFrom(settings.AlertQtcMs) < 1000L * settings.AlertDelaySeconds;
    }
}

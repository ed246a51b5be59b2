using QtPatch.Ecg;

namespace QtPatch.Report;

internal enum Concern
{
    None,

    /// <summary>Nothing was found, but too little is known to reassure.</summary>
    Unclear,
    Caution,
    Danger,
}

internal sealed record Finding(Concern Concern, string Text);

/// <summary>What a recording shows, a sentence at a time.</summary>
internal static class Findings
{
    /// <summary>A share of the time or of the beats from which something is named, though it raised no alert.</summary>
    private const int NotablePercent = 10;

    /// <summary>The worst comes first. That one is of no concern only if nothing else was found.</summary>
    public static Finding[] Of(ReportData data)
    {
        Finding?[] findings =
        [
            OnAlerts(data, Alerts.VentricularRhythm), OnAlerts(data, Alerts.Pause), OnSymptoms(data, isSerious: true),
            OnQtc(data), OnAlerts(data, Alerts.SlowRate), OnBounds(data), OnOverreads(data), OnEctopy(data),
            OnTimeOverLimits(data), OnRate(data), OnSymptoms(data, isSerious: false),
            OnAlerts(data, Alerts.NotMeasuring), OnAlerts(data, Alerts.LowBattery), OnSettings(data.Info.Settings),
        ];
        return [.. findings.OfType<Finding>().OrderByDescending(finding => finding.Concern)];
    }

    private static Finding? OnAlerts(ReportData data, Alerts kind)
    {
        AlertEpisode[] alerts = [.. data.Alerts.Where(alert => alert.Alert == kind)];
        if (alerts is not [AlertEpisode first, ..])
        {
            return null;
        }

        long totalMs = alerts.Sum(alert => (alert.EndMs ?? data.ToMs) - alert.StartMs);
        string active = alerts[^1].EndMs is null ? ", still active at the end" : "";
        return new Finding(
            first.IsTechnical ? Concern.Caution : Concern.Danger,
            $"{Wording.Of(kind)}: {Wording.Count(alerts.Length, "alert")} from "
            + $"{data.Info.Timeline.Moment(first.StartMs)}, {Wording.Duration(totalMs)} in all{active}.");
    }

    private static Finding? OnSymptoms(ReportData data, bool isSerious)
    {
        Symptom[] symptoms = [.. data.Symptoms.Where(symptom => symptom.IsSerious == isSerious)];
        if (symptoms.Length == 0)
        {
            return null;
        }

        // What follows a colon is the wearer's note, which the table of symptoms gives.
        string names = string.Join(", ", symptoms.Select(symptom => symptom.Text.Split(':')[0]).Distinct());
        string count = Wording.Count(symptoms.Length, isSerious ? "serious symptom" : "symptom");
        return new Finding(isSerious ? Concern.Danger : Concern.Caution, $"The wearer marked {count}: {names}.");
    }

    private static Finding? OnQtc(ReportData data)
    {
        AlertEpisode[] alerts = [.. data.Alerts.Where(alert => alert.IsAboutQt)];
        if (alerts.Length > 0)
        {
            QtcValue highest = alerts.Select(data.PeakOf).Append(data.Highest?.Qtc ?? default).MaxBy(qtc => qtc.Ms);
            string median = data.Windows.Qtc.Count > 0 ? $"; {Median(data)}" : "";
            return new Finding(
                Concern.Danger,
                $"QTc reached {highest} and raised {Wording.Count(alerts.Length, "alert")}{median}{Scarcity(data)}.");
        }

        if (data.Windows.Qtc.Count > 0)
        {
            return OnQtcWithoutAlert(data);
        }

        if (data.Bounds.Count > 0)
        {
            return null;
        }

        return new Finding(Concern.Unclear, data.TimeMsByStatus.Count == 0
            ? "QT could not be measured: there was no signal."
            : "QT could not be measured. The main reason: "
                + $"{Wording.Of(data.TimeMsByStatus.MaxBy(time => time.Value).Key)}.");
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

    private static string Median(ReportData data) =>
        $"the median QTc was {data.Windows.Qtc.WholeMedian} ms ({Wording.Of(data.MedianLevel).ToLowerInvariant()})";

    private static string Scarcity(ReportData data) =>
        data.IsMostlyMeasured ? "" : $". Only {(int)data.PercentOf(data.MeasuredMs)} % of the time was measured";

    private static Finding? OnBounds(ReportData data)
    {
        bool isRare = 100 * data.BoundMs < NotablePercent * (data.BoundMs + data.MeasuredMs);
        if (data.Bounds.WholeMedian is not int boundMs || isRare)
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

    private static Finding? OnOverreads(ReportData data)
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
    private static Finding? OnTimeOverLimits(ReportData data)
    {
        if (data.Alerts.Exists(alert => alert.IsAboutQt) || data.MedianLevel is QtcLevel.Prolonged or QtcLevel.Unknown)
        {
            return null;
        }

        (int borderlineMs, int prolongedMs) = data.Info.Settings.Limits();
        long notableMs = Math.Max(1, data.MeasuredMs * NotablePercent / 100);
        long prolongedForMs = data.WindowLog.TimeMsFrom(prolongedMs + 1);
        if (prolongedForMs >= Math.Min(notableMs, 2 * 60_000))
        {
            return new Finding(Concern.Caution, $"QTc was prolonged for {Wording.Duration(prolongedForMs)}.");
        }

        long borderlineForMs = data.WindowLog.TimeMsFrom(borderlineMs);
        return data.MedianLevel == QtcLevel.Normal && borderlineForMs >= notableMs
            ? new Finding(Concern.Caution, $"QTc was borderline or more for {Wording.Duration(borderlineForMs)}.")
            : null;
    }

    private static Finding? OnRate(ReportData data) =>
        data.RateRange is var (lowest, highest) && !(Derived.IsUsualRate(lowest) && Derived.IsUsualRate(highest))
            ? new Finding(Concern.Caution, $"The heart rate was {Wording.Range(lowest, highest)} bpm.")
            : null;

    private static Finding? OnEctopy(ReportData data)
    {
        Ectopy ectopy = data.Ectopy;
        long percent = 100 * ectopy.PrematureBeats / Math.Max(1, data.BeatCount);
        if (percent < NotablePercent && ectopy.Runs.Count == 0)
        {
            return null;
        }

        string runs = ectopy.Runs.MaxBy(run => run.Beats) is { } longest
            ? $", with {Wording.Count(ectopy.Runs.Count, "short run")} of up to {longest.Beats} beats"
            : "";
        return new Finding(
            Concern.Caution, $"{ectopy.PrematureBeats} of {data.BeatCount} beats were premature ({percent} %){runs}.");
    }

    private static Finding? OnSettings(EcgSettings settings) => settings.Laxities().ToArray() is [_, ..] laxities
        ? new Finding(Concern.Caution, $"The patch was set to warn late: {string.Join("; ", laxities)}.")
        : null;
}

using QtPatch.Ecg;
using QtPatch.Results;

namespace QtPatch.Report;

/// <summary>What a recording shows, a sentence at a time.</summary>
internal static class Findings
{
    /// <summary>A share of the time or of the beats from which something is named, though it raised no alert.</summary>
    public const int NotablePercent = 10;

    /// <summary>The worst comes first. That one is of no concern only if nothing else was found.</summary>
    public static Finding[] Of(ReportData data)
    {
        Finding?[] findings =
        [
            OnAlerts(data, Alerts.VentricularRhythm),
            OnAlerts(data, Alerts.Pause),
            OnSymptoms(data, isSerious: true),
            QtcFindings.OnQtc(data),
            OnAlerts(data, Alerts.SlowRate),
            QtcFindings.OnBounds(data),
            QtcFindings.OnOverreads(data),
            OnEctopy(data),
            QtcFindings.OnTimeOverLimits(data),
            OnRate(data),
            OnSymptoms(data, isSerious: false),
            OnAlerts(data, Alerts.NotMeasuring),
            OnAlerts(data, Alerts.LowBattery),
            OnSettings(data.Info.Settings),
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

    private static Finding? OnRate(ReportData data) =>
        data.RateRange is var (lowest, highest) && !(HeartRate.IsUsual(lowest) && HeartRate.IsUsual(highest))
            ? new Finding(Concern.Caution, $"The heart rate was {Wording.Range(lowest, highest)} bpm.")
            : null;

    private static Finding? OnEctopy(ReportData data)
    {
        Ectopy ectopy = data.Ectopy;
        double percent = 100.0 * ectopy.PrematureBeats / Math.Max(1, data.BeatCount);
        if (percent < NotablePercent && ectopy.Runs.Count == 0)
        {
            return null;
        }

        string runs = ectopy.Runs.MaxBy(run => run.Beats) is { } longest
            ? $", with {Wording.Count(ectopy.Runs.Count, "short run")} of up to {longest.Beats} beats"
            : "";
        return new Finding(
            Concern.Caution,
            $"{ectopy.PrematureBeats} of {data.BeatCount} beats were premature ({Wording.Percent(percent)}){runs}.");
    }

    private static Finding? OnSettings(EcgSettings settings) => settings.Laxities().ToArray() is [_, ..] laxities
        ? new Finding(Concern.Caution, $"The patch was set to warn late: {string.Join("; ", laxities)}.")
        : null;
}

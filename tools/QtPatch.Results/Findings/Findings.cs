namespace QtPatch.Results;

/// <summary>Judges a period's figures.</summary>
public static class Findings
{
    /// <summary>A share of the time or of the beats from which something is named, though it raised no alert.</summary>
    internal const int NotablePercent = 10;

    /// <summary>The worst comes first. That one is of no concern only if nothing else was found.</summary>
    public static IReadOnlyList<Finding> Of(Statistics statistics)
    {
        Finding.Rhythm[] rhythms =
        [
            .. from alerts in statistics.AlertGroups
               where alerts.Episodes[0] is { IsAboutQt: false, IsTechnical: false }
               orderby alerts.Alert
               select new Finding.Rhythm(Concern.Danger, alerts),
        ];
        Finding?[] findings =
        [
            .. rhythms.Where(finding => finding.Group.Episodes[0].IsUrgent),
            OnSymptoms(statistics, isSerious: true),
            QtcFindings.OnCourse(statistics),
            .. rhythms.Where(finding => !finding.Group.Episodes[0].IsUrgent),
            QtcFindings.OnRise(statistics),
            QtcFindings.OnEstimate(statistics),
            QtcFindings.OnOverreads(statistics),
            OnOutside(statistics.Outside),
            OnEctopy(statistics),
            QtcFindings.OnTimeOverLimits(statistics),
            OnRate(statistics),
            OnSymptoms(statistics, isSerious: false),
            .. statistics.Alerts.Where(alert => alert is { IsTechnical: true, EndMs: null })
                .Select(alert => new Finding.NotWatched(alert)),
            statistics.Settings.Laxities().ToArray() is [_, ..] clauses ? new Finding.LaxSettings(clauses) : null,
        ];
        return [.. findings.OfType<Finding>().OrderByDescending(finding => finding.Concern)];
    }

    private static Finding.Symptoms? OnSymptoms(Statistics statistics, bool isSerious) =>
        statistics.Symptoms.Where(symptom => symptom.IsSerious == isSerious).ToArray() is [_, ..] marked
            ? new Finding.Symptoms(isSerious ? Concern.Danger : Concern.Caution, marked)
            : null;

    private static Finding.LeftOut? OnOutside(Outside outside)
    {
        bool hasEvents = outside.SymptomCount > 0 || outside.Alerts.Any(alert => !alert.IsTechnical);
        return hasEvents || outside.DurationMs > 0
            ? new Finding.LeftOut(hasEvents ? Concern.Caution : Concern.None, outside)
            : null;
    }

    private static Finding.UnusualRate? OnRate(Statistics statistics) =>
        statistics.RateRange is var (lowest, highest) && !(HeartRate.IsUsual(lowest) && HeartRate.IsUsual(highest))
            ? new Finding.UnusualRate(lowest, highest)
            : null;

    private static Finding.PrematureBeats? OnEctopy(Statistics statistics)
    {
        Ectopy ectopy = statistics.Ectopy;
        double percent = 100.0 * ectopy.PrematureBeats / Math.Max(1, statistics.BeatCount);
        return percent >= NotablePercent || ectopy.Runs.Count > 0
            ? new Finding.PrematureBeats(ectopy.PrematureBeats, percent, ectopy.Runs.Count)
            : null;
    }
}

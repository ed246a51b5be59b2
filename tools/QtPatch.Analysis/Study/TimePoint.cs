namespace QtPatch.Analysis.Study;

/// <summary>
/// One subject at one time on one treatment. Its values are the means of the replicates that have a QTc.
/// </summary>
/// <param name="Hours">Null for a baseline.</param>
internal sealed record TimePoint(string Subject, string Treatment, double? Hours, IReadOnlyList<StudyEcg> Ecgs)
{
    public double? BaselineQtcMs { get; init; }

    public double? QtcMs => Mean(ecg => ecg.QtcMs);

    public double? ChangeMs => Hours is null ? null : QtcMs - BaselineQtcMs;

    public bool IsPlacebo => Treatment.Contains("placebo", StringComparison.OrdinalIgnoreCase);

    public double? Mean(Func<StudyEcg, double?> value) => Ecgs.Where(ecg => ecg.QtcMs is not null).Average(value);

    /// <summary>
    /// The baseline is the subject's own for that treatment. If the sheet has no row for one, it is the mean of the
    /// subject's other baselines.
    /// </summary>
    public static List<TimePoint> Of(IEnumerable<StudyEcg> ecgs)
    {
        TimePoint[] points =
        [
            .. from ecg in ecgs
               group ecg by (ecg.Row.Subject, ecg.Row.Treatment, ecg.Row.Hours) into same
               select new TimePoint(same.Key.Subject, same.Key.Treatment, same.Key.Hours, [.. same]),
        ];
        ILookup<string, TimePoint> baselines =
            points.Where(point => point.Hours is null).ToLookup(point => point.Subject);
        return
        [
            .. points.Select(point => point with { BaselineQtcMs = BaselineOf(point, [.. baselines[point.Subject]]) })
                .OrderBy(point => point.Subject, StringComparer.OrdinalIgnoreCase)
                .ThenBy(point => point.Treatment, StringComparer.OrdinalIgnoreCase)
                .ThenBy(point => point.Hours),
        ];
    }

    private static double? BaselineOf(TimePoint point, TimePoint[] baselines) =>
        Array.Find(baselines, baseline => baseline.Treatment == point.Treatment) is { } own
            ? own.QtcMs
            : baselines.Average(baseline => baseline.QtcMs);
}

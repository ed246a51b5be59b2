using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace QtPatch.Analysis.Study;

/// <summary>A mean over subjects and its two-sided 90 % interval, which needs at least two of them.</summary>
internal sealed record MeanInterval(int Subjects, double MeanMs, double? LowMs, double? HighMs)
{
    private const double UpperProbability = 0.95;

    /// <summary>By Student's t; null for no values.</summary>
    public static MeanInterval? Of(double[] values) => values is []
        ? null
        : Around(values.Length, values.Mean(), VarianceOfMean(values), values.Length - 1);

    /// <summary>Of two separate groups, by Welch's t; null if either is empty.</summary>
    public static MeanInterval? OfDifference(double[] values, double[] others)
    {
        if (values is [] || others is [])
        {
            return null;
        }

        (double first, double second) = (VarianceOfMean(values), VarianceOfMean(others));
        double freedom = Math.Pow(first + second, 2)
            / ((first * first / (values.Length - 1)) + (second * second / (others.Length - 1)));
        return Around(values.Length, values.Mean() - others.Mean(), first + second, freedom);
    }

    private static double VarianceOfMean(double[] values) => values.Variance() / values.Length;

    private static MeanInterval Around(int subjects, double meanMs, double variance, double freedom)
    {
        double? halfMs = double.IsNaN(variance) ? null
            : variance == 0 ? 0
            : StudentT.InvCDF(0, 1, freedom, UpperProbability) * Math.Sqrt(variance);
        return new MeanInterval(subjects, meanMs, meanMs - halfMs, meanMs + halfMs);
    }
}

/// <summary>The change of QTc from baseline on one treatment at one time.</summary>
/// <param name="LeftOut">The subjects who have an ECG then, but no QTc or no baseline.</param>
/// <param name="LessPlacebo">Null unless a placebo has a change at that time too.</param>
internal sealed record MeanChange(
    string Treatment, double Hours, int LeftOut, MeanInterval? Change, MeanInterval? LessPlacebo)
{
    /// <summary>If any subject had both the treatment and a placebo, each is set against their own.</summary>
    public static List<MeanChange> Of(IEnumerable<TimePoint> all)
    {
        TimePoint[] points = [.. all.Where(point => point.Hours is not null)];
        TimePoint[] placebo = [.. points.Where(point => point.IsPlacebo)];
        return
        [
            .. from point in points
               group point by point.Treatment into arm
               let isCrossover = arm.IntersectBy(placebo.Select(other => other.Subject), own => own.Subject).Any()
               from atOneTime in arm.GroupBy(point => point.Hours.GetValueOrDefault())
               orderby arm.Key.ToUpperInvariant(), atOneTime.Key
               let onPlacebo = placebo.Where(other => other.Hours == atOneTime.Key && !arm.First().IsPlacebo)
               select new MeanChange(
                   arm.Key,
                   atOneTime.Key,
                   atOneTime.Count(point => point.ChangeMs is null),
                   MeanInterval.Of(Changes(atOneTime)),
                   isCrossover
                       ? Paired(atOneTime, onPlacebo)
                       : MeanInterval.OfDifference(Changes(atOneTime), Changes(onPlacebo))),
        ];
    }

    private static double[] Changes(IEnumerable<TimePoint> points) =>
        [.. points.Select(point => point.ChangeMs).OfType<double>()];

    private static MeanInterval? Paired(IEnumerable<TimePoint> treated, IEnumerable<TimePoint> placebo)
    {
        ILookup<string, double?> placeboChanges = placebo.ToLookup(point => point.Subject, point => point.ChangeMs);
        return MeanInterval.Of(
            [.. treated.Select(point => point.ChangeMs - placeboChanges[point.Subject].Average()).OfType<double>()]);
    }
}

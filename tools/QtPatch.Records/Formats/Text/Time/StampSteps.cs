namespace QtPatch.Records.Text;

/// <summary>One reading of how a column of stamps advances, in its own unit, judged from its first rows.</summary>
internal sealed record StampSteps
{
    private const int FewestPauses = 3;

    // A longer step back is the clock's doing, and not jitter.
    private const int LongestJitterIntervals = 64;

    /// <summary>Those of sample numbers.</summary>
    public static StampSteps Counted { get; } = new() { Mean = 1, Interval = 1, Tolerance = 0.5 };

    /// <summary>The mean step from row to row, jumps left out.</summary>
    public double Mean { get; private init; }

    /// <summary>How far a stamp strays when nothing is lost.</summary>
    public double Jitter { get; private init; }

    /// <summary>A stamp that strays further may be a jump.</summary>
    public double Tolerance { get; private init; }

    /// <summary>See <see cref="Bursts"/>. It is 0 if each row has a stamp of its own.</summary>
    public double ShortestPause { get; private init; }

    /// <summary>The typical time from one telling stamp to the next.</summary>
    public double Interval { get; private init; }

    /// <summary>Takes each row's stamp at its word, so that a pause is a loss.</summary>
    /// <param name="times">One for each row, NaN where it has none.</param>
    public static StampSteps RowByRow(double[] times) => Measure(times, shortestPause: 0, soundShare: 0.9);

    /// <summary>Takes the rows between two pauses to have arrived together. Null if there are hardly any.</summary>
    /// <param name="soundShare">The share of the bursts that are taken not to follow a loss.</param>
    public static StampSteps? InBursts(double[] times, double soundShare = 0.9)
    {
        double[] steps = [.. times.Zip(times.Skip(1), (a, b) => b - a).Where(step => step >= 0).Order()];
        if (steps.Length <= FewestPauses)
        {
            return null;
        }

        // The longest steps are capped, so that a real gap does not pass for the measure of a pause.
        double mean = steps.Average(step => Math.Min(step, steps[^FewestPauses]));
        double[] pauses = Array.FindAll(steps, step => step > Math.Max(mean, 2.5 * At(steps, 0.4)));
        return pauses.Length < FewestPauses
            ? null
            : Measure(times, Math.Max(pauses[0], At(pauses, 0.75) / 4), soundShare);
    }

    private static StampSteps Measure(double[] times, double shortestPause, double soundShare)
    {
        var bursts = new Bursts(shortestPause);
        Stamp[] stamps =
        [
            .. times.Index().Where(time => double.IsFinite(time.Item))
                .Select(time => bursts.Add(time.Index, time.Item)).OfType<Stamp>(),
        ];
        Advance[] advances = [.. stamps.Zip(stamps.Skip(1), (a, b) => new Advance(b.Row - a.Row, b.Time - a.Time))];
        if (advances.Length == 0)
        {
            return new StampSteps();
        }

        double step = Median(advances.Select(advance => advance.Time / advance.Rows));
        if (step <= 0)
        {
            return new StampSteps { Mean = step };
        }

        // Jitter shortens as many steps as it lengthens, and a loss only lengthens; so the short ones measure it.
        // The very shortest are left out, since a clock that is set back makes one.
        double interval = step * Median(advances.Select(advance => (double)advance.Rows));
        double[] excess =
        [
            .. advances.Select(ExcessOf).Where(value => value > -LongestJitterIntervals * interval).Order(),
        ];
        double jitter = Math.Max(-excess[Math.Min(3, excess.Length / 20)], At(excess, soundShare));
        double tolerance = Math.Max(0.6 * interval, 1.9 * jitter);
        return new StampSteps
        {
            Mean = MeanStep([.. advances.Where(advance => Math.Abs(ExcessOf(advance)) <= tolerance)]),
            Jitter = Math.Max(0, jitter),
            Tolerance = tolerance,
            ShortestPause = shortestPause,
            Interval = interval,
        };

        double ExcessOf(Advance advance) => advance.Time - (advance.Rows * step);
    }

    /// <summary>Over all advances, unless a stretch in which a backlog was caught up pulls that off the rest.</summary>
    private static double MeanStep(Advance[] advances)
    {
        const int Parts = 7;
        const int FewestInPart = 30;
        double whole = Over(advances);
        double typical = Median(advances.Chunk(Math.Max(FewestInPart, (advances.Length / Parts) + 1)).Select(Over));
        return advances.Length < Parts * FewestInPart || Math.Abs(whole - typical) < 0.01 * typical ? whole : typical;

        static double Over(Advance[] part) => part.Sum(advance => advance.Time) / part.Sum(advance => advance.Rows);
    }

    private static double Median(IEnumerable<double> values) => At([.. values.Order()], 0.5);

    private static double At(double[] sorted, double share) =>
        sorted.Length == 0 ? 0 : sorted[(int)(share * (sorted.Length - 1))];

    private readonly record struct Advance(long Rows, double Time);
}

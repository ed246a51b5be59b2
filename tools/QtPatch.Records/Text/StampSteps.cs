namespace QtPatch.Records.Text;

/// <summary>How a column of stamps advances, in its own unit, judged from its first few thousand rows.</summary>
/// <param name="Mean">The mean step between rows, jumps left out.</param>
/// <param name="Longest">A longer step is a jump; a shorter one may be jitter or rounding.</param>
internal readonly record struct StampSteps(double Mean, double Longest)
{
    private const int FewestPackets = 5;

    public static StampSteps Of(IReadOnlyList<double> stamps)
    {
        double[] steps = [.. stamps.Zip(stamps.Skip(1), (a, b) => b - a).Where(double.IsFinite).Order()];
        if (steps.Length == 0)
        {
            return default;
        }

        if (At(steps, 0.5) < 0)
        {
            return new StampSteps(At(steps, 0.5), 0);
        }

        double longest = LongestIn(steps);
        return new StampSteps(steps.Where(step => Math.Abs(step) <= longest).DefaultIfEmpty().Average(), longest);
    }

    private static double LongestIn(double[] sorted)
    {
        (double low, double median, double high) = (At(sorted, 0.01), At(sorted, 0.5), At(sorted, 0.9));

        // Samples that are stamped a packet at a time, or by a coarse clock, stand still and then catch up.
        double[] catchUps = Array.FindAll(sorted, step => step > 2 * Math.Max(0, median));
        if (low <= median / 4 && catchUps.Length >= FewestPackets)
        {
            return 1.6 * At(catchUps, 0.8);
        }

        // Jitter shortens as many steps as it lengthens, and a loss only lengthens; so the short ones measure it.
        double jitter = Math.Max(median - low, high - median);
        return median + Math.Max(0.6 * median, 1.9 * jitter);
    }

    private static double At(double[] sorted, double share) => sorted[(int)(share * (sorted.Length - 1))];
}

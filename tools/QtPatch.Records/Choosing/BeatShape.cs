namespace QtPatch.Records.Reading;

/// <summary>
/// Finds heartbeats in successive stretches of a signal. A QRS is narrow, goes both up and down, and stands out, unlike
/// breathing, a pulse wave or noise. It also comes again with the same shape, unlike a burst from a muscle.
/// </summary>
internal sealed class BeatShape(double rateHz, int longestStretch)
{
    // About the length of one flank of a QRS.
    private const double FlankSeconds = 0.02;

    // The steepest flanks over the median slope. White noise gives about 4, and most ECGs over 10.
    private const double LeastProminence = 6;

    // The steepest change over one flank against that over four. A pulse wave gives about 0.3, a wide QRS 0.45.
    private const double LeastSharpness = 0.4;

    // The slopes this far either side of the steepest rise are compared with those of a few earlier stretches.
    private const int ComparedFlanks = 5;
    private const int MostRemembered = 4;
    private const double LeastCorrelation = 0.9;

    private readonly int _flank = (int)Math.Max(1, Math.Round(FlankSeconds * rateHz));
    private readonly double[] _sums = new double[longestStretch + 1];
    private readonly double[] _changes = new double[longestStretch];
    private readonly Queue<double[]> _earlier = [];

    /// <summary>The stretches that had a deflection like a QRS, repeated or not.</summary>
    public int Deflections { get; private set; }

    /// <summary>Whether the stretch has a deflection like a QRS, and one of the last few had the same.</summary>
    public bool Repeats(ReadOnlySpan<double> stretch)
    {
        if (DeflectionIn(stretch) is not { } slopes)
        {
            return false;
        }

        bool repeats = _earlier.Any(other => Correlation(slopes, other) > LeastCorrelation);
        Deflections++;
        _earlier.Enqueue(slopes);
        if (_earlier.Count > MostRemembered)
        {
            _earlier.Dequeue();
        }

        return repeats;
    }

    private static double Correlation(double[] first, double[] second) =>
        Spans.Dot(first, second) / Math.Sqrt(Spans.Dot(first, first) * Spans.Dot(second, second));

    /// <summary>The lesser of the steepest rise and the steepest fall, which a step does not have both of.</summary>
    private static double Steepest(ReadOnlySpan<double> changes)
    {
        (double lowest, double highest) = Spans.Range(changes);
        return Math.Min(highest, -lowest);
    }

    private static bool StandsOut(double steepest, ReadOnlySpan<double> changes)
    {
        int muchSmaller = 0;
        foreach (double change in changes)
        {
            muchSmaller += LeastProminence * Math.Abs(change) < steepest ? 1 : 0;
        }

        return 2 * muchSmaller > changes.Length;
    }

    private double[]? DeflectionIn(ReadOnlySpan<double> stretch)
    {
        int reach = ComparedFlanks * _flank;
        if (stretch.Length <= 2 * (reach + _flank))
        {
            return null;
        }

        for (int i = 0; i < stretch.Length; i++)
        {
            _sums[i + 1] = _sums[i] + stretch[i];
        }

        double steepestSlowly = Steepest(Changes(stretch.Length, 4 * _flank));
        ReadOnlySpan<double> slopes = Changes(stretch.Length, _flank);
        double steepest = Steepest(slopes);
        if (steepest <= LeastSharpness * steepestSlowly || !StandsOut(steepest, slopes))
        {
            return null;
        }

        ReadOnlySpan<double> inner = slopes[reach..^reach];
        return slopes.Slice(Math.Max(0, inner.IndexOf(Spans.Range(inner).Highest)), 2 * reach).ToArray();
    }

    /// <summary>At each sample, the mean of some samples after it less the mean of as many before it.</summary>
    private Span<double> Changes(int length, int samples)
    {
        Span<double> changes = _changes.AsSpan(0, length + 1 - (2 * samples));
        for (int i = 0; i < changes.Length; i++)
        {
            changes[i] = (_sums[i + (2 * samples)] - (2 * _sums[i + samples]) + _sums[i]) / samples;
        }

        return changes;
    }
}

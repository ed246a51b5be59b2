using QtPatch.Ecg;

namespace QtPatch.Analysis.Dispersion;

/// <summary>
/// Tells an averaged beat from averaged noise (Özçakır 3.6.1). The paper compares each QRS with the one at rest, which
/// a change of posture would fail for good. Here it must match the last that was accepted, or the one just before.
/// </summary>
internal sealed class QrsCheck
{
    private const double LeastCorrelation = 0.75;

    // Each window has a template of its own, and two may be aligned on different slopes of the same QRS.
    private const int Reach = 80 / Grid.PeriodMs;

    private double[]? _accepted;
    private double[]? _previous;

    public bool Accepts(IEnumerable<LeadAverage?> leads)
    {
        double[][] slopes = [.. leads.Select(SlopeOf)];
        bool matches = _accepted is null || Enumerable.Range(-Reach, (2 * Reach) + 1)
            .Select(shift => QrsOf(slopes, shift))
            .Any(qrs => BeatFinder.Correlation(qrs, _accepted) >= LeastCorrelation
                || BeatFinder.Correlation(qrs, _previous) >= LeastCorrelation);
        _previous = QrsOf(slopes, 0);
        _accepted = matches ? _previous : _accepted;
        return matches;
    }

    private static double[] SlopeOf(LeadAverage? lead)
    {
        var microvolts = new double[AveragedBeat.Capacity];
        lead?.Microvolts.CopyTo(microvolts, 0);
        return CompositeLead.Slope(microvolts);
    }

    /// <summary>All leads, end to end.</summary>
    private static double[] QrsOf(double[][] slopes, int shift) =>
        [.. slopes.SelectMany(slope => BeatFinder.QrsAt(slope, AveragedBeat.AlignmentIndex + shift).ToArray())];
}

using QtPatch.Analysis.Signals;

namespace QtPatch.Analysis.Offline;

/// <summary>
/// Tiwari: R is a peak of the smoothed signal, and Q and the T end are troughs near or under its mean. The paper's
/// thresholds are counts of one record, and are here shares of the wave they bound.
/// </summary>
internal sealed class SavitzkyGolayMethod : IOfflineMethod
{
    private const double ShareOfTypicalBeat = 0.6;
    private const double LeastQrsMicrovolts = 50;

    /// <summary>A trough ends a wave when no more than this share of the wave is left over the mean.</summary>
    private const double TroughShareOfWave = 0.1;

    // The paper's 21 samples at 250 Hz.
    private static readonly double[] Smoothing = Filters.SavitzkyGolay(order: 7, length: 85);

    public IReadOnlyList<Marks> Delineate(double[] microvolts)
    {
        double[] smooth = Filters.Apply(microvolts, Smoothing);

        // The paper's one mean for the record fails as soon as the baseline drifts, as it says itself.
        double[] mean = Filters.RunningMean(smooth, halfWidth: IOfflineMethod.RateHz / 2);
        double[] level = [.. smooth.Zip(mean, (value, around) => value - around)];
        List<int> beats = Peaks.Beats(
            [.. level.Select(Math.Abs)], IOfflineMethod.RateHz, ShareOfTypicalBeat, LeastQrsMicrovolts);
        return [.. Cycle.Of(beats).Select(cycle => Mark(cycle, level))];
    }

    private static Marks Mark(Cycle cycle, double[] level)
    {
        int r = cycle.QrsMs;
        int tPeak = Peaks.Highest(level, cycle.TPeakFromMs, cycle.TPeakToMs, Math.Abs);
        return new Marks(
            r, Trough(r, r - Cycle.QrsReachMs), Trough(r, r + Cycle.QrsReachMs), tPeak, Trough(tPeak, cycle.TEndToMs));

        int? Trough(int peak, int to) => Peaks.First(level, peak, to, i =>
            level[i] / level[peak] <= TroughShareOfWave && Peaks.IsTrough(level, i, Math.Sign(level[peak])));
    }
}

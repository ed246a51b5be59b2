using QtPatch.Analysis.Signals;

namespace QtPatch.Analysis.Offline;

/// <summary>Majumder 3: every mark is a highest or lowest point of the five-point derivative's size.</summary>
internal sealed class TimePlaneMethod : IOfflineMethod
{
    private const double ShareOfTypicalBeat = 0.4;
    private const double LeastQrsMicrovoltsPerMs = 2;

    /// <summary>The paper's 0.1 has no unit. It is read as a share of the T wave's steepest return.</summary>
    private const double TEndShareOfSlope = 0.1;

    private static readonly double[] FivePointDerivative = [1 / 12.0, -8 / 12.0, 0, 8 / 12.0, -1 / 12.0];

    // The paper names no filter, but a bare derivative at 1 ms is mostly noise. These cancel 50 and 60 Hz.
    private static readonly double[] Smoothing = Filters.MovingAverages(20, 16);

    public IReadOnlyList<Marks> Delineate(double[] microvolts)
    {
        double[] smooth = Filters.Apply(microvolts, Smoothing);
        double[] slope = Filters.Apply(smooth, FivePointDerivative);
        double[] steepness = [.. slope.Select(Math.Abs)];
        List<int> beats = Peaks.Beats(steepness, IOfflineMethod.RateHz, ShareOfTypicalBeat, LeastQrsMicrovoltsPerMs);
        return [.. Cycle.Of(beats).Select(cycle => Mark(cycle, smooth, slope, steepness))];
    }

    private static Marks Mark(Cycle cycle, double[] smooth, double[] slope, double[] steepness)
    {
        // The steepest slope has a level point at each end. R is the one that lies further from the baseline.
        double baseline = smooth[Math.Max(cycle.QrsMs - Cycle.QrsReachMs, 0)];
        int r = new[] { LevelPoint(cycle.QrsMs, -1), LevelPoint(cycle.QrsMs, +1) }
            .Select(point => point ?? cycle.QrsMs).MaxBy(point => Math.Abs(smooth[point] - baseline));
        int? q = LevelPoint(Peaks.Highest(steepness, r - Cycle.PeakReachMs, r), -1);
        int? s = LevelPoint(Peaks.Highest(steepness, r, r + Cycle.PeakReachMs), +1);

        // The paper takes the steepest point after S, which may lead into the T wave; only the way back ends it.
        int tPeak = Peaks.Highest(smooth, cycle.TPeakFromMs, cycle.TPeakToMs, value => Math.Abs(value - baseline));
        int back = Math.Sign(baseline - smooth[tPeak]);
        int steepest = Peaks.Highest(slope, tPeak, Math.Min(tPeak + 150, cycle.TEndToMs), value => back * value);
        int? tEnd = Peaks.First(
            slope, steepest, cycle.TEndToMs, i => back * slope[i] < TEndShareOfSlope * steepness[steepest]);
        return new Marks(r, q, s, tPeak, tEnd);

        int? LevelPoint(int from, int direction) =>
            Peaks.First(steepness, from, from + (direction * Cycle.QrsReachMs), i => Peaks.IsTrough(steepness, i));
    }
}

using QtPatch.Analysis.Signals;

namespace QtPatch.Analysis.Offline;

/// <summary>Majumder 3: every mark is a highest or lowest point of the five-point derivative's size.</summary>
/// <param name="thresholdPercent">The T wave ends where its return has eased to this share of its steepest.</param>
/// <param name="isOfHeight">Puts it where the wave has fallen to that share of its height, as in Gowdar 2.1.1.</param>
internal sealed class TimePlaneMethod(int thresholdPercent = TimePlaneMethod.UsualPercent, bool isOfHeight = false)
    : IOfflineMethod
{
    /// <summary>Gowdar's level. Majumder's 0.1 has no unit, and is read as the same share.</summary>
    public const int UsualPercent = 10;

    private const double ShareOfTypicalBeat = 0.4;
    private const double LeastQrsMicrovoltsPerMs = 2;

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

    private Marks Mark(Cycle cycle, double[] smooth, double[] slope, double[] steepness)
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
        double share = thresholdPercent / 100.0;
        int? tEnd = isOfHeight
            ? Peaks.First(smooth, tPeak, cycle.TEndToMs, i => Height(i) < share * Height(tPeak))
            : Peaks.First(slope, steepest, cycle.TEndToMs, i => back * slope[i] < share * steepness[steepest]);
        return new Marks(r, q, s, tPeak, tEnd);

        double Height(int at) => back * (baseline - smooth[at]);

        int? LevelPoint(int from, int direction) =>
            Peaks.First(steepness, from, from + (direction * Cycle.QrsReachMs), i => Peaks.IsTrough(steepness, i));
    }
}

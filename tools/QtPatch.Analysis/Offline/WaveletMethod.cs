using QtPatch.Analysis.Signals;

namespace QtPatch.Analysis.Offline;

/// <summary>Majumder 2: each wave is read from the signal rebuilt from the details that carry it.</summary>
internal sealed class WaveletMethod(Wavelet wavelet) : IOfflineMethod
{
    private const double ShareOfTypicalBeat = 0.15;
    private const double LeastQrsMicrovolts = 20;

    public IReadOnlyList<Marks> Delineate(double[] microvolts)
    {
        double[] energy = [.. wavelet.Details(microvolts, 3, 5).Select(value => value * value)];
        double[] fast = wavelet.Details(microvolts, 1, 5);
        double[] approximation = [.. microvolts.Zip(fast, (all, details) => all - details)];
        double[] waves = wavelet.Details(microvolts, 4, 8);
        List<int> beats = Peaks.Beats(
            energy, IOfflineMethod.RateHz, ShareOfTypicalBeat, LeastQrsMicrovolts * LeastQrsMicrovolts);
        return [.. Cycle.Of(beats).Select(cycle => Mark(cycle, fast, approximation, waves))];
    }

    private static Marks Mark(Cycle cycle, double[] fast, double[] approximation, double[] waves)
    {
        int r = Peaks.Highest(waves, cycle.QrsMs - Cycle.PeakReachMs, cycle.QrsMs + Cycle.PeakReachMs, Math.Abs);
        int polarity = Math.Sign(waves[r]);
        int tPeak = Peaks.Highest(waves, cycle.TPeakFromMs, cycle.TPeakToMs, Math.Abs);
        return new Marks(r, QrsEdge(-1), QrsEdge(+1), tPeak, ZeroCrossing(waves, tPeak, cycle.TEndToMs));

        // Q or S is the approximation's nearest extreme against R; beyond it, the fast details cross zero.
        int? QrsEdge(int direction)
        {
            int reach = direction * Cycle.QrsReachMs;
            int? peak = Peaks.First(
                approximation, r + direction, r + reach, i => Peaks.IsTrough(approximation, i, polarity));
            return peak is int from ? ZeroCrossing(fast, from, from + reach) : null;
        }
    }

    private static int? ZeroCrossing(double[] samples, int from, int to) =>
        Peaks.First(samples, from, to, i => samples[i] * samples[from] <= 0);
}

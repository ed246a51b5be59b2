using MathNet.Numerics.Statistics;
using QtPatch.Analysis.Signals;

namespace QtPatch.Analysis.Dispersion;

/// <summary>QT dispersion over a recording (Özçakır 4). Arrays go by window, and NaN is a value not measured.</summary>
internal sealed class DispersionTrend
{
    /// <summary>The level against which Özçakır reads the trend.</summary>
    public const double LimitMs = 50;

    private const int MostPairs = 5;
    private const double LeastExerciseRise = 1.25;
    private const int LongestTestWindows = 3600 / Grid.WindowS;

    /// <param name="measuredQtMs">By lead, then by window.</param>
    public DispersionTrend(double[][] measuredQtMs, double[] heartRateBpm)
    {
        IEnumerable<int> windows = Enumerable.Range(0, heartRateBpm.Length);
        Peak = PeakOfExercise(heartRateBpm);
        QtMs = [.. measuredQtMs.Select(lead => LeadTrend.Clean(lead, Peak))];
        ClassicalMs = [.. windows.Select(window => Across(measuredQtMs, window, qtMs => qtMs.Max() - qtMs.Min()))];
        SdMs = [.. windows.Select(window => Across(measuredQtMs, window, qtMs => qtMs.StandardDeviation()))];

        // One window has no trend to keep steady, and its value is the range: that of the widest pair alone.
        int pairCount = heartRateBpm.Length == 1 ? 1 : PairCountOf(QtMs.Length);
        Pairs = Peak is int peak ? WidestPairs(pairCount, LastThirdFrom(peak), peak) : [];
        Pairs = Pairs.Count > 0 ? Pairs : WidestPairs(pairCount, 0, heartRateBpm.Length - 1);
        PairsMs = [.. windows.Select(window => Pairs.Select(pair => DifferenceMs(pair, window)).Measured().Mean())];
    }

    /// <summary>The window of peak exercise; null if the recording is not an exercise test.</summary>
    public int? Peak { get; }

    /// <summary>By lead, without outliers and with short gaps filled.</summary>
    public double[][] QtMs { get; }

    /// <summary>The longest measured QT less the shortest, in whichever leads they are.</summary>
    public double[] ClassicalMs { get; }

    public double[] SdMs { get; }

    /// <summary>The pairs that differ most in the last third of exercise, or else over the whole recording.</summary>
    public IReadOnlyList<LeadPair> Pairs { get; }

    /// <summary>The trend: the mean difference within <see cref="Pairs"/>.</summary>
    public double[] PairsMs { get; }

    /// <summary>Among few leads, five pairs would take in narrow ones; so never more than the widest sixth.</summary>
    private static int PairCountOf(int leadCount) =>
        Math.Min(MostPairs, (int)Math.Ceiling(leadCount * (leadCount - 1) / 2 / 6.0));

    /// <summary>The parabolas model one rise and fall of the rate, and elsewhere would drop good values.</summary>
    private static int? PeakOfExercise(double[] heartRateBpm)
    {
        int peak = Peaks.Highest(heartRateBpm, 0, heartRateBpm.Length - 1);
        double restBpm = heartRateBpm.Measured().Take(3).Median();
        double hardestBpm = heartRateBpm[LastThirdFrom(peak)..(peak + 1)].Measured().Median();
        bool isTest = heartRateBpm.Length <= LongestTestWindows && peak >= LeadTrend.LeastToFit
            && hardestBpm >= LeastExerciseRise * restBpm;
        return isTest ? peak : null;
    }

    private static int LastThirdFrom(int peak) => 2 * peak / 3;

    private static double Across(double[][] leads, int window, Func<double[], double> spread) =>
        leads.Select(lead => lead[window]).Measured().ToArray() is { Length: > 1 } qtMs ? spread(qtMs) : double.NaN;

    private double DifferenceMs(LeadPair pair, int window) =>
        Math.Abs(QtMs[pair.First][window] - QtMs[pair.Second][window]);

    private LeadPair[] WidestPairs(int count, int firstWindow, int lastWindow)
    {
        IEnumerable<int> windows = Enumerable.Range(firstWindow, lastWindow - firstWindow + 1);
        (LeadPair Pair, double[] Ms)[] pairs =
        [
            .. from first in Enumerable.Range(0, QtMs.Length)
               from second in Enumerable.Range(first + 1, QtMs.Length - first - 1)
               let pair = new LeadPair(first, second)
               select (pair, windows.Select(window => DifferenceMs(pair, window)).Measured().ToArray()),
        ];

        // A pair that is seldom measured would win on a stray value, and then leave the trend empty.
        int mostWindows = pairs.Max(pair => pair.Ms.Length);
        return
        [
            .. pairs.Where(pair => 2 * pair.Ms.Length > mostWindows)
                .OrderByDescending(pair => pair.Ms.Average()).Take(count).Select(pair => pair.Pair),
        ];
    }
}

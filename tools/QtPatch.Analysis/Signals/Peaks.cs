using MathNet.Numerics.Statistics;

namespace QtPatch.Analysis.Signals;

/// <summary>Searches in a run of samples. Ranges include both ends and are cut to the samples there are.</summary>
internal static class Peaks
{
    private const double RefractoryS = 0.25;

    /// <summary>Holds a beat at any rate from 30 bpm.</summary>
    private const double SlowestCycleS = 2;

    /// <summary>
    /// The beats in a signal that is tall at each QRS: the peaks that top all within the refractory time and reach
    /// a share of a typical beat's height. The papers' fixed thresholds suit only their own records.
    /// </summary>
    public static List<int> Beats(double[] height, double rateHz, double shareOfTypical, double leastHeight)
    {
        double typical = height.Chunk((int)(SlowestCycleS * rateHz)).Select(cycle => cycle.Max()).Median();
        double threshold = Math.Max(shareOfTypical * typical, leastHeight);
        int refractory = (int)(RefractoryS * rateHz);
        var beats = new List<int>();
        for (int i = 1; i < height.Length - 1; i++)
        {
            if (height[i] >= threshold && height[i] > height[i - 1] && height[i] >= height[i + 1]
                && Highest(height, i - refractory, i + refractory) == i)
            {
                beats.Add(i);
            }
        }

        return beats;
    }

    /// <summary>The first index at which <paramref name="measure"/> of a sample, or the sample, is highest.</summary>
    public static int Highest(double[] samples, int from, int to, Func<double, double>? measure = null)
    {
        int best = Math.Clamp(from, 0, samples.Length - 1);
        double highest = double.NegativeInfinity;
        for (int i = best; i <= Math.Min(to, samples.Length - 1); i++)
        {
            double value = measure?.Invoke(samples[i]) ?? samples[i];
            if (value > highest)
            {
                (best, highest) = (i, value);
            }
        }

        return best;
    }

    /// <summary>Walks from one index to the other, either way, and stops at the first that meets the test.</summary>
    public static int? First(double[] samples, int from, int to, Func<int, bool> test)
    {
        int step = to < from ? -1 : 1;

        // The outermost samples are left out, so that a test may look at both neighbours.
        for (int i = from; i != to + step && i > 0 && i < samples.Length - 1; i += step)
        {
            if (test(i))
            {
                return i;
            }
        }

        return null;
    }

    /// <param name="polarity">-1 to look at the signal upside down.</param>
    public static bool IsTrough(double[] samples, int i, int polarity = 1) =>
        polarity * (samples[i - 1] - samples[i]) >= 0 && polarity * (samples[i + 1] - samples[i]) >= 0;
}

using MathNet.Numerics.LinearAlgebra;

namespace QtPatch.Analysis.Signals;

/// <summary>Filters that are centred on each sample, and so delay nothing.</summary>
internal static class Filters
{
    /// <summary>Weighs the samples around each one with an odd number of taps. The end samples are repeated.</summary>
    public static double[] Apply(double[] samples, double[] taps)
    {
        int half = taps.Length / 2;
        var padded = new double[samples.Length + (2 * half)];
        padded.AsSpan(0, half).Fill(samples[0]);
        samples.CopyTo(padded, half);
        padded.AsSpan(half + samples.Length).Fill(samples[^1]);
        var filtered = new double[samples.Length];
        for (int i = 0; i < filtered.Length; i++)
        {
            double sum = 0;
            for (int tap = 0; tap < taps.Length; tap++)
            {
                sum += taps[tap] * padded[i + tap];
            }

            filtered[i] = sum;
        }

        return filtered;
    }

    /// <summary>The mean of the samples within <paramref name="halfWidth"/> of each one.</summary>
    public static double[] RunningMean(double[] samples, int halfWidth)
    {
        var sums = new double[samples.Length + 1];
        for (int i = 0; i < samples.Length; i++)
        {
            sums[i + 1] = sums[i] + samples[i];
        }

        var means = new double[samples.Length];
        for (int i = 0; i < samples.Length; i++)
        {
            int from = Math.Max(i - halfWidth, 0);
            int to = Math.Min(i + halfWidth + 1, samples.Length);
            means[i] = (sums[to] - sums[from]) / (to - from);
        }

        return means;
    }

    /// <summary>The taps of moving averages run one after another.</summary>
    public static double[] MovingAverages(params int[] lengths)
    {
        double[] taps = [1];
        foreach (int length in lengths)
        {
            var wider = new double[taps.Length + length - 1];
            for (int i = 0; i < taps.Length; i++)
            {
                for (int shift = 0; shift < length; shift++)
                {
                    wider[i + shift] += taps[i] / length;
                }
            }

            taps = wider;
        }

        return taps;
    }

    /// <summary>The taps that give the middle of a polynomial fitted to an odd number of samples.</summary>
    public static double[] SavitzkyGolay(int order, int length)
    {
        int half = length / 2;
        Matrix<double> powers = Matrix<double>.Build.Dense(
            length, order + 1, (sample, power) => Math.Pow((double)(sample - half) / half, power));
        return powers.PseudoInverse().Row(0).ToArray();
    }
}

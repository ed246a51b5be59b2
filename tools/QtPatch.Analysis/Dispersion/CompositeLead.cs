using MathNet.Numerics.LinearAlgebra;

namespace QtPatch.Analysis.Dispersion;

/// <summary>The one signal on which beats are found (Özçakır 3.2.1).</summary>
internal static class CompositeLead
{
    /// <summary>Equation 3.1: a difference over 20 ms drops the baseline and 50 Hz.</summary>
    private const int HalfSpan = 10 / Grid.PeriodMs;

    /// <summary>The first singular component of the leads' slopes, in µV over 20 ms. A gap has no slope.</summary>
    public static double[] SlopeOf(double[][] microvolts)
    {
        Matrix<double> slopes = Matrix<double>.Build.DenseOfColumnArrays(microvolts.Select(Slope));

        // The left singular vectors would take a square of the length; the leads' products give the same right ones.
        Vector<double> weights = slopes.TransposeThisAndMultiply(slopes).Svd().VT.Row(0);
        return (slopes * weights).ToArray();
    }

    public static double[] Slope(double[] microvolts)
    {
        var slope = new double[microvolts.Length];
        for (int i = HalfSpan; i < slope.Length - HalfSpan; i++)
        {
            double rise = microvolts[i + HalfSpan] - microvolts[i - HalfSpan];
            slope[i] = double.IsNaN(rise) ? 0 : rise;
        }

        return slope;
    }
}

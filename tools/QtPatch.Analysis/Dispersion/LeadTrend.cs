using MathNet.Numerics;

namespace QtPatch.Analysis.Dispersion;

/// <summary>Cleans one lead's QT over the windows of a recording (Özçakır 4.1). NaN is a window without a QT.</summary>
internal static class LeadTrend
{
    /// <summary>A parabola is fitted to no fewer measurements than this.</summary>
    public const int LeastToFit = 9;

    private const int LongestFilledGap = 7;
    private const double Tolerance = 0.08;

    /// <param name="peak">The window of peak exercise, which belongs to both phases; null if there is none.</param>
    public static double[] Clean(double[] measuredMs, int? peak)
    {
        double[] qtMs = [.. measuredMs];
        int last = qtMs.Length - 1;
        if (peak is not int top)
        {
            FillGaps(qtMs, 0, last);
            return qtMs;
        }

        // Recovery is the quieter phase, so it is fitted first and the exercise parabola must meet it at the peak.
        Func<double, double>? recovery = Parabola(measuredMs, top, last, top, atPeakMs: null);
        Func<double, double>? exercise = Parabola(measuredMs, 0, top, top, recovery?.Invoke(top));
        DropOutliers(qtMs, 0, top, exercise);
        if (last - top >= LeastToFit)
        {
            DropOutliers(qtMs, top + 1, last, recovery);
        }

        FillGaps(qtMs, 0, top);
        FillGaps(qtMs, top, last);
        return qtMs;
    }

    private static Func<double, double>? Parabola(double[] qtMs, int first, int last, int peak, double? atPeakMs)
    {
        int[] measured = [.. Enumerable.Range(first, last - first + 1).Where(window => !double.IsNaN(qtMs[window]))];
        if (measured.Length < LeastToFit)
        {
            return null;
        }

        double[] fromPeak = [.. measured.Select(window => (double)(window - peak))];
        double[] values = [.. measured.Select(window => qtMs[window] - (atPeakMs ?? 0))];
        double[] coefficients = atPeakMs is double constant
            ? [constant, .. Fit.LinearCombination(fromPeak, values, x => x, x => x * x)]
            : Fit.Polynomial(fromPeak, values, 2);
        return window => Polynomial.Evaluate(window - peak, coefficients);
    }

    /// <summary>Without a fit nothing vouches for the phase's few measurements, and they all go.</summary>
    private static void DropOutliers(double[] qtMs, int first, int last, Func<double, double>? fit)
    {
        for (int window = first; window <= last; window++)
        {
            if (fit is null || Math.Abs(qtMs[window] - fit(window)) > Tolerance * fit(window))
            {
                qtMs[window] = double.NaN;
            }
        }
    }

    private static void FillGaps(double[] qtMs, int first, int last)
    {
        int? previous = null;
        for (int window = first; window <= last; window++)
        {
            if (double.IsNaN(qtMs[window]))
            {
                continue;
            }

            if (previous is int known && window - known - 1 <= LongestFilledGap)
            {
                for (int gap = known + 1; gap < window; gap++)
                {
                    qtMs[gap] = double.Lerp(qtMs[known], qtMs[window], (double)(gap - known) / (window - known));
                }
            }

            previous = window;
        }
    }
}

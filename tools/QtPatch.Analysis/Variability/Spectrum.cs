using System.Numerics;
using MathNet.Numerics;
using MathNet.Numerics.IntegralTransforms;

namespace QtPatch.Analysis.Variability;

/// <summary>The power density of an interpolated series, and the power in its bands (Gowdar 3.4.2 and 4.2).</summary>
/// <param name="DensityMs2PerHz">One-sided, from 0 Hz in steps of <see cref="StepHz"/>.</param>
internal sealed record Spectrum(double[] DensityMs2PerHz)
{
    public const double LfStartHz = 0.04;
    public const double HfStartHz = 0.15;
    public const double HfEndHz = 0.4;
    public const double StepHz = InterpolatedSeries.RateHz / FftLength;
    public const int BinCount = (int)(0.5 / StepHz) + 1;

    // Holds five minutes. Shorter segments are padded to it, so that all spectra can be averaged bin by bin.
    private const int FftLength = 2048;

    // Less is the rounding error of a constant series.
    private const double LeastPowerMs2 = 1e-9;

    public double VlfMs2 => PowerMs2(0, LfStartHz);

    public double LfMs2 => PowerMs2(LfStartHz, HfStartHz);

    public double HfMs2 => PowerMs2(HfStartHz, HfEndHz);

    public bool HasPower => LfMs2 + HfMs2 > LeastPowerMs2;

    public double? LfNu => HasPower ? LfMs2 / (LfMs2 + HfMs2) : null;

    public double? HfNu => 1 - LfNu;

    public double? LfHfRatio => HfMs2 > LeastPowerMs2 ? LfMs2 / HfMs2 : null;

    /// <summary>The highest summit in LF and HF. The flank of a slower wave is no summit.</summary>
    public double? PeakHz => HasPower
        ? Bins(LfStartHz, HfEndHz).Where(IsSummit).Cast<int?>().MaxBy(bin => DensityMs2PerHz[bin!.Value]) * StepHz
        : null;

    /// <summary>The Hann-windowed periodogram of the series less its mean, with the hold's droop undone.</summary>
    public static Spectrum Of(double[] seriesMs, double meanRrS)
    {
        double meanMs = seriesMs.Average(), squaredWeights = 0;
        double[] window = Window.Hann(seriesMs.Length);
        var transform = new Complex[FftLength];
        for (int i = 0; i < seriesMs.Length; i++)
        {
            transform[i] = (seriesMs[i] - meanMs) * window[i];
            squaredWeights += window[i] * window[i];
        }

        Fourier.Forward(transform, FourierOptions.NoScaling);
        double scale = 2 / (InterpolatedSeries.RateHz * squaredWeights);
        var density = new double[BinCount];
        for (int bin = 0; bin < BinCount; bin++)
        {
            double response = InterpolatedSeries.HoldResponse(HzOf(bin), meanRrS);
            density[bin] = scale * transform[bin].MagnitudeSquared() / response;
        }

        density[0] /= 2; // 0 Hz has no mirror image
        return new Spectrum(density);
    }

    public static double HzOf(int bin) => bin * StepHz;

    private static IEnumerable<int> Bins(double fromHz, double toHz) =>
        Enumerable.Range(0, BinCount).Where(bin => HzOf(bin) >= fromHz && HzOf(bin) < toHz);

    private double PowerMs2(double fromHz, double toHz) => Bins(fromHz, toHz).Sum(bin => DensityMs2PerHz[bin]) * StepHz;

    private bool IsSummit(int bin) =>
        DensityMs2PerHz[bin] >= DensityMs2PerHz[bin - 1] && DensityMs2PerHz[bin] > DensityMs2PerHz[bin + 1];
}

using System.Numerics;
using System.Runtime.InteropServices;

namespace QtPatch.Simulator;

/// <summary>
/// A Kaiser-windowed sinc that interpolates between samples and low-passes for the slower of two rates. It is flat to
/// 0.35 of that rate, and 60 dB down from 0.55.
/// </summary>
internal sealed class SincKernel
{
    private const double Cutoff = 0.45;
    private const double KaiserBeta = 6;
    private const int HalfWidthPeriods = 10;
    private const int PhasesPerPeriod = 512;

    private readonly float[] _weights;
    private readonly int _phaseCount;

    public SincKernel(double inputsPerOutput)
    {
        double stretch = Math.Max(1, inputsPerOutput);
        double halfWidth = HalfWidthPeriods * stretch;
        Reach = (int)Math.Ceiling(halfWidth);
        Length = ((2 * Reach) + Vector<float>.Count) / Vector<float>.Count * Vector<float>.Count;
        _phaseCount = (int)Math.Ceiling(PhasesPerPeriod / stretch);
        _weights = new float[(_phaseCount + 1) * Length];

        var weights = new double[Length];
        for (int phase = 0; phase <= _phaseCount; phase++)
        {
            for (int tap = 0; tap < Length; tap++)
            {
                double distance = tap - Reach - ((double)phase / _phaseCount);
                weights[tap] = Sinc(2 * Cutoff * distance / stretch) * Kaiser(distance / halfWidth);
            }

            // Exactly unit gain in every phase, or an electrode offset would turn into noise.
            double sum = weights.Sum();
            for (int tap = 0; tap < Length; tap++)
            {
                _weights[(phase * Length) + tap] = (float)(weights[tap] / sum);
            }
        }
    }

    /// <summary>The taps before the sample that precedes the wanted instant.</summary>
    public int Reach { get; }

    /// <summary>The taps in all: a whole number of vectors.</summary>
    public int Length { get; }

    /// <summary>The signal at that fraction of a period after the sample at <see cref="Reach"/>.</summary>
    public float Apply(ReadOnlySpan<float> samples, double fraction)
    {
        int phase = (int)((fraction * _phaseCount) + 0.5);
        var weights = MemoryMarshal.Cast<float, Vector<float>>(_weights.AsSpan(phase * Length, Length));
        var values = MemoryMarshal.Cast<float, Vector<float>>(samples);
        Vector<float> sum = Vector<float>.Zero;
        for (int i = 0; i < weights.Length; i++)
        {
            sum += weights[i] * values[i];
        }

        return Vector.Sum(sum);
    }

    private static double Sinc(double x) => x == 0 ? 1 : Math.Sin(Math.PI * x) / (Math.PI * x);

    private static double Kaiser(double x) => Math.Abs(x) >= 1 ? 0 : BesselI0(KaiserBeta * Math.Sqrt(1 - (x * x)));

    private static double BesselI0(double x)
    {
        double sum = 1;
        double term = 1;
        for (int k = 1; term > 1e-9; k++)
        {
            term *= x * x / (4.0 * k * k);
            sum += term;
        }

        return sum;
    }
}

using System.Collections.Concurrent;
using System.Numerics;
using System.Runtime.CompilerServices;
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

    // Working out a kernel takes longer than playing a short ECG, and a folder has few rates.
    private const int MostKept = 8;

    private static readonly ConcurrentDictionary<double, SincKernel> Kept = [];

    private readonly float[] _weights;
    private readonly int _phaseCount;

    private SincKernel(double inputsPerOutput)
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

    public static SincKernel For(double inputsPerOutput)
    {
        if (Kept.Count > MostKept)
        {
            Kept.Clear();
        }

        return Kept.GetOrAdd(inputsPerOutput, ratio => new SincKernel(ratio));
    }

    /// <summary>The signal at that fraction of a period after the sample at <see cref="Reach"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public float Apply(ReadOnlySpan<float> samples, double fraction)
    {
        // The hottest loop of a playback. The two slices check its bounds, and the length is whole vectors.
        int phase = double.ConvertToIntegerNative<int>((fraction * _phaseCount) + 0.5);
        ref float weight = ref MemoryMarshal.GetReference(_weights.AsSpan(phase * Length, Length));
        ref float sample = ref MemoryMarshal.GetReference(samples[..Length]);
        Vector<float> sum = Vector<float>.Zero;
        for (nuint i = 0; i < (nuint)Length; i += (nuint)Vector<float>.Count)
        {
            sum += Vector.LoadUnsafe(ref weight, i) * Vector.LoadUnsafe(ref sample, i);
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

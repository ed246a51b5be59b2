using QtPatch.Ecg;

namespace QtPatch.Analysis.Dispersion;

/// <summary>One lead's mean beat, laid out as the firmware's is, with zero at the level before the QRS.</summary>
internal sealed class LeadAverage
{
    private const int NoiseFrom = AveragedBeat.AlignmentIndex + (80 / Grid.PeriodMs);
    private const int NoiseStep = NoiseGauge.StepSamples;

    public LeadAverage(double[][] beats)
    {
        int length = beats[0].Length;
        BeatCount = beats.Length;
        Microvolts = [.. Enumerable.Range(0, length).Select(i => beats.Average(beat => beat[i]))];
        NoiseMicrovolts = beats.Zip(beats.Skip(1), (beat, next) =>
            Enumerable.Range(NoiseFrom, Math.Max((length - NoiseFrom) * 2 / 3, 1))
                .Average(i => Math.Abs(next[i] - next[i - NoiseStep] - (beat[i] - beat[i - NoiseStep])))).Average();
    }

    public double[] Microvolts { get; }

    public int BeatCount { get; }

    /// <summary>How the T wave's steps differ from one beat to the next, as the delineator takes it.</summary>
    public double NoiseMicrovolts { get; }

    /// <summary>At a time from the first sample; NaN outside the beat.</summary>
    public double MicrovoltsAt(double ms)
    {
        double at = ms / Grid.PeriodMs;
        return at >= 0 && at < Microvolts.Length - 1
            ? double.Lerp(Microvolts[(int)at], Microvolts[(int)at + 1], at % 1)
            : double.NaN;
    }
}

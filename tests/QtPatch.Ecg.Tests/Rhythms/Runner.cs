using MathNet.Numerics.Statistics;

namespace QtPatch.Ecg.Tests;

/// <summary>
/// Makes a runner of a real patient: the record's own beats are crowded to 150 to 190 bpm, with QT shortened and the
/// T wave up to twice as high, and steps and recorded motion are added.
/// </summary>
internal sealed class Runner(double[][] rest, ResultLog atRest, int seed)
{
    private const int Hz = Traces.RateHz;
    private const int Seconds = 150;
    private const double BeforeRSeconds = 0.22;
    private const double QrsEndSeconds = 0.06;

    private readonly Random _random = new(seed);

    /// <param name="warmsUp">If not, the recording begins at full speed.</param>
    public double[][] Run(bool warmsUp)
    {
        double Effort(double seconds) => warmsUp ? Math.Clamp((seconds - 20) / 60, 0, 1) : 1;

        Beat[] beats = [.. atRest.Beats[1..^1].Where(beat => beat is { Status: QtStatus.Measured, RrMs: > 0 })];
        double restBpm = 60_000 / beats.Select(beat => (double)beat.RrMs).Median();
        double restQt = beats.Select(beat => beat.QtMs / 1000.0).Median();
        (double topBpm, double tGain) = (Between(150, 190), Between(1.2, 2));
        double[][] leads = [.. rest.Select(_ => new double[(Seconds + 1) * Hz])];
        for ((double seconds, int next) = (0.5, 0); seconds < Seconds; next++)
        {
            double effort = Effort(seconds), bpm = double.Lerp(restBpm, topBpm, effort);
            double qt = restQt * Math.Pow(restBpm / bpm, 0.42);
            AddBeat(leads, seconds, beats[next % beats.Length], qt, restQt, double.Lerp(1, tGain, effort));
            seconds += 60 / bpm * Between(0.98, 1.02);
        }

        double size = Math.Clamp(leads[0].Take(4 * Hz).Max() - leads[0].Take(4 * Hz).Min(), 500, 2000);
        (double stepHz, double steps, double motion) = (Between(2.5, 3.1), Between(0.03, 0.16), Between(0.02, 0.12));
        int offset = _random.Next(Traces.Motion[0].Length - leads[0].Length);
        return leads.Plus((lead, i) =>
        {
            double phase = (Math.Tau * stepHz * i / Hz) + lead;
            double step = Math.Sin(phase) + (0.4 * Math.Sin((2 * phase) + 1));
            return Effort((double)i / Hz) * size * ((steps * step) + (motion * Traces.Motion[lead][offset + i]));
        });
    }

    private void AddBeat(double[][] leads, double atSeconds, Beat beat, double qt, double restQt, double tGain)
    {
        int first = -(int)(BeforeRSeconds * Hz), last = (int)(qt * Hz);
        for (int lead = 0; lead < leads.Length; lead++)
        {
            double At(int offset)
            {
                double afterQrs = Math.Max(((double)offset / Hz) - QrsEndSeconds, 0);
                double stretch = (restQt - 0.1) / (qt - 0.1);
                return rest[lead][(int)(beat.TimeMs * Hz / 1000) + offset + (int)(afterQrs * (stretch - 1) * Hz)];
            }

            for (int offset = first; offset <= last; offset++)
            {
                double level = double.Lerp(At(first), At(last), (double)(offset - first) / (last - first));
                double gain = double.Lerp(1, tGain, Math.Clamp(((double)offset / Hz / QrsEndSeconds) - 1, 0, 1));
                leads[lead][(int)(atSeconds * Hz) + offset] += gain * (At(offset) - level);
            }
        }
    }

    private double Between(double least, double most) => double.Lerp(least, most, _random.NextDouble());
}

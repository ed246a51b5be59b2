namespace QtPatch.Records.Reading;

/// <summary>Tells an ECG from breathing, a pulse wave, noise, a counter or a switch, where no name does.</summary>
internal static class EcgShape
{
    private const double OpeningSeconds = 60;
    private const int MostOpeningSamples = 60_000;

    // About the length of one flank of a QRS.
    private const double FlankSeconds = 0.02;

    // The steepest flanks over the median slope. White noise gives about 4, and most ECGs over 10.
    private const double LeastProminence = 6;

    // The steepest change over one flank against that over four. A pulse wave gives about 0.3, a wide QRS 0.45.
    private const double LeastSharpness = 0.4;

    private const int FewestLevels = 8;
    private const double MostShareOfOneStep = 0.93;

    /// <summary>How much of a signal is enough to judge it by.</summary>
    public static int OpeningSamples(double rateHz) => (int)Math.Clamp(OpeningSeconds * rateHz, 1, MostOpeningSamples);

    public static bool IsEcg(Opening signal) => IsWave(signal) && HasBeats(signal);

    /// <summary>The candidates that look like an ECG, or else the only one that is a wave. Empty if in doubt.</summary>
    public static T[] Choose<T>(T[] candidates, Func<T, Opening> read, Func<T, bool> mayBeEcg)
    {
        var all = candidates.Select(candidate => (Candidate: candidate, Signal: read(candidate))).ToArray();
        var waves = Array.FindAll(all, one => IsWave(one.Signal));
        T[] beating = [.. waves.Where(one => HasBeats(one.Signal)).Select(one => one.Candidate)];
        if (beating.Length > 0)
        {
            return beating;
        }

        // With nothing to choose between, the measurement can say what is wrong with the signal.
        T[] left = [.. (waves.Length > 0 ? waves : all).Select(one => one.Candidate).Where(mayBeEcg)];
        return waves.Length <= 1 ? left : [];
    }

    /// <summary>Not a switch, with its few levels, nor a counter or a held reading, with one usual step.</summary>
    public static bool IsWave(Opening signal)
    {
        double[] values = signal.Values;
        if (values.Distinct().Take(FewestLevels).Count() < FewestLevels)
        {
            return false;
        }

        int commonestSteps = values.Zip(values.Skip(1), (a, b) => b - a).CountBy(step => step).Max(step => step.Value);
        return commonestSteps < MostShareOfOneStep * values.Length;
    }

    /// <summary>Whether a third of its stretches have a narrow deflection that stands out.</summary>
    private static bool HasBeats(Opening signal)
    {
        (double[] values, double rateHz) = signal;
        int flank = (int)Math.Max(1, Math.Round(FlankSeconds * rateHz));
        double[][] stretches = [.. values.Chunk((int)Math.Max(1, SwingGauge.StretchSeconds * rateHz))];
        return 3 * stretches.Count(stretch => HasBeat(stretch, flank)) >= stretches.Length;
    }

    private static bool HasBeat(double[] stretch, int flank)
    {
        double[] quick = Changes(stretch, flank);
        double[] slow = Changes(stretch, 4 * flank);
        if (slow.Length == 0)
        {
            return false;
        }

        double typical = quick.Select(Math.Abs).Order().ElementAt(quick.Length / 2);
        return Steepest(quick) > LeastProminence * typical && Steepest(quick) > LeastSharpness * Steepest(slow);

        // A QRS goes both up and down, unlike a step.
        static double Steepest(double[] changes) => Math.Min(changes.Max(), -changes.Min());
    }

    /// <summary>At each sample, the mean of some samples after it less the mean of as many before it.</summary>
    private static double[] Changes(double[] values, int samples)
    {
        double[] sums = new double[values.Length + 1];
        for (int i = 0; i < values.Length; i++)
        {
            sums[i + 1] = sums[i] + values[i];
        }

        return
        [
            .. Enumerable.Range(samples, Math.Max(0, sums.Length - (2 * samples)))
                .Select(i => (sums[i + samples] - (2 * sums[i]) + sums[i - samples]) / samples),
        ];
    }
}

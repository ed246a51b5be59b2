namespace QtPatch.Analysis.Variability;

/// <summary>Makes an evenly sampled series from one value a beat (Gowdar 3.4.1).</summary>
internal static class InterpolatedSeries
{
    public const double RateHz = 5;

    /// <summary>
    /// Each value is held until the next beat. Beats without a value are bridged by a line, since one long step
    /// would add power that the heart did not make. At least one beat must have a value.
    /// </summary>
    public static double[] Of(IReadOnlyList<BeatIntervals> beats, Interval interval)
    {
        double[] beatMs = Bridged(beats, interval);
        double startS = beats[0].TimeS;
        var seriesMs = new double[(int)((beats[^1].TimeS - startS) * RateHz) + 1];
        int beat = 0;
        for (int i = 0; i < seriesMs.Length; i++)
        {
            while (beat + 1 < beats.Count && beats[beat + 1].TimeS <= startS + (i / RateHz))
            {
                beat++;
            }

            seriesMs[i] = beatMs[beat];
        }

        return seriesMs;
    }

    /// <summary>The share of power at a frequency that survives holding each value for one RR.</summary>
    public static double HoldResponse(double frequencyHz, double meanRrS)
    {
        // Beats cannot show more than half their own rate; above it, undoing the hold would only magnify images.
        double cyclesPerBeat = Math.Min(frequencyHz * meanRrS, 0.5);
        return Math.Pow(MathNet.Numerics.Trig.Sinc(cyclesPerBeat), 2);
    }

    private static double[] Bridged(IReadOnlyList<BeatIntervals> beats, Interval interval)
    {
        var beatMs = new double[beats.Count];
        int known = -1;
        for (int i = 0; i < beats.Count; i++)
        {
            if (interval.MsOf(beats[i]) is not double ms)
            {
                continue;
            }

            double knownMs = known < 0 ? ms : beatMs[known];
            for (int between = known + 1; between < i; between++)
            {
                beatMs[between] = double.Lerp(knownMs, ms, (double)(between - known) / (i - known));
            }

            beatMs[i] = ms;
            known = i;
        }

        beatMs.AsSpan(known).Fill(beatMs[known]);
        return beatMs;
    }
}

using QtPatch.Ecg;

namespace QtPatch.Analysis.Fitting;

/// <summary>
/// Makes new examples from real ones, for what the databases have too little of: long QT, other rates, notches,
/// U waves, tall early P waves, and the overshoot of a Holter's high-pass. Without them the ranker would learn that QT
/// is normal, and miss the very wearers it is for.
/// </summary>
internal static class AverageVariation
{
    private const int PeriodMs = AveragedBeat.SamplePeriodMs;
    private const double LongestQtMs = 800;
    private const double PrMs = 240;

    /// <summary>Null where the beat has no QRS marks, or would become too long.</summary>
    public static MarkedAverage? Of(MarkedAverage example, Random random)
    {
        AveragedBeat beat = example.Beat;
        if (beat.QrsMs == Measure.Absent || example.TEndMs - beat.OnsetMs - beat.QrsMs < 100)
        {
            return null;
        }

        int level = (beat.OnsetMs / PeriodMs) - 3;
        short[] samples = beat.Microvolts[0];
        double[] trace = [.. samples.Take(beat.Length).Select(sample => (double)sample - samples[level])];
        double st = (beat.OnsetMs + beat.QrsMs + 30.0) / PeriodMs, end = example.TEndMs / PeriodMs;
        double height = trace[(int)st..(int)end].MaxBy(Math.Abs);
        double nextOnset = (double)(beat.OnsetMs + beat.RrMs) / PeriodMs;
        if (random.NextDouble() < 0.35 && beat.Length - end > 60)
        {
            double halfWidth = Samples(75, 130, random);
            double middle = end + (halfWidth * Between(0.6, 1.1, random));
            AddBump(trace, middle, halfWidth, height * Between(-0.3, 0.35, random));
        }

        double pMiddle = nextOnset - Samples(100, 230, random), pHalfWidth = Samples(45, 85, random);
        if (random.NextDouble() < 0.5 && pMiddle - pHalfWidth > end)
        {
            AddBump(trace, pMiddle, pHalfWidth, Math.Clamp(height * Between(-1, 1.3, random), -250, 250));
        }

        if (random.NextDouble() < 0.2 && end - st > 40)
        {
            double notch = end - Samples(130, 170, random);
            AddBump(trace, notch, Samples(35, 55, random), -trace[(int)notch] * Between(0.2, 0.6, random));
        }

        if (random.NextDouble() < 0.4)
        {
            HighPass(trace, level, beat.RrMs / PeriodMs, Between(0.1, 0.6, random));
        }

        return Retime(example, trace, st, end, random);
    }

    private static void AddBump(double[] trace, double middle, double halfWidth, double height)
    {
        for (int i = 0; i < trace.Length; i++)
        {
            double x = (i - middle) / halfWidth;
            trace[i] += Math.Abs(x) < 1 ? height * Math.Pow(double.CosPi(x / 2), 2) : 0;
        }
    }

    /// <summary>What a first-order high-pass leaves of the beat once it has repeated for long enough.</summary>
    private static void HighPass(double[] trace, int level, int cycleSamples, double cornerHz)
    {
        const int Repeats = 6;
        double gain = 1 - Math.Exp(-Math.Tau * cornerHz * PeriodMs / 1000), slow = 0;
        for (int repeat = 1; repeat <= Repeats; repeat++)
        {
            double slowAtLevel = slow;
            for (int i = level; i < Math.Max(level + cycleSamples, trace.Length); i++)
            {
                slow += gain * ((i < trace.Length ? trace[i] : 0) - slow);
                if (repeat == Repeats && i < trace.Length)
                {
                    trace[i] -= slow - slowAtLevel;
                }
            }
        }
    }

    /// <summary>Stretches the ST segment or the whole T wave, and changes the rest that follows it.</summary>
    private static MarkedAverage? Retime(MarkedAverage example, double[] trace, double st, double end, Random random)
    {
        AveragedBeat beat = example.Beat;
        double added = random.NextDouble() < 0.7 ? (end - st) * random.NextDouble() : 0;
        double stretchEnd = random.NextDouble() < 0.5 ? st + ((end - st) * 0.65) : end;
        double rest = Math.Max(((beat.OnsetMs + beat.RrMs - PrMs) / PeriodMs) - end, 0);
        double cut = random.NextDouble() < 0.6 ? rest * Between(-0.6, 0.95, random) : 0;
        if (((end + added) * PeriodMs) - beat.OnsetMs > LongestQtMs)
        {
            return null;
        }

        double SourceOf(double i) =>
            i <= st ? i
            : i <= stretchEnd + added ? st + ((i - st) * (stretchEnd - st) / (stretchEnd + added - st))
            : i <= end + added ? i - added
            : i < end + added + rest - cut ? end + ((i - end - added) * rest / (rest - cut))
            : i - added + cut;

        var varied = new AveragedBeat(1) { LeadMask = 1, RrMs = beat.RrMs + (int)((added - cut) * PeriodMs) };
        while (varied.Length < AveragedBeat.Capacity && SourceOf(varied.Length) < trace.Length - 1)
        {
            double source = SourceOf(varied.Length);
            int before = (int)source;
            varied.Microvolts[0][varied.Length++] =
                (short)Math.Round(double.Lerp(trace[before], trace[before + 1], source - before));
        }

        return example with { Beat = varied, TEndMs = example.TEndMs + (added * PeriodMs) };
    }

    private static double Samples(double shortestMs, double longestMs, Random random) =>
        Between(shortestMs, longestMs, random) / PeriodMs;

    private static double Between(double lowest, double highest, Random random) =>
        double.Lerp(lowest, highest, random.NextDouble());
}

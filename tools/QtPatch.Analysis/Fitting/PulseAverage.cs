using QtPatch.Ecg;

namespace QtPatch.Analysis.Fitting;

/// <summary>Lays a steady rhythm out as the firmware's average, with its baseline through the PR levels.</summary>
internal static class PulseAverage
{
    private const int PeriodMs = AveragedBeat.SamplePeriodMs;

    /// <param name="cornerHz">Of a first-order high-pass that the signal goes through; or 0.</param>
    public static AveragedBeat Of(BeatPulse pulse, int onsetMs, double rrMs, double cornerHz)
    {
        int cycle = (int)Math.Round(rrMs / PeriodMs), level = (onsetMs / PeriodMs) - Delineator.LevelBeforeOnset;
        double[] signal =
            [.. Enumerable.Range(level, cycle).Select(i => pulse.InRhythm((i * PeriodMs) - onsetMs, cycle * PeriodMs))];
        HighPass(signal, cornerHz);

        var average = new AveragedBeat(1)
        {
            LeadMask = 1,
            OnsetMs = onsetMs,
            RrMs = cycle * PeriodMs,
            Length = Math.Min(level + cycle, AveragedBeat.Capacity) - 1,
        };
        for (int i = 0; i < average.Length; i++)
        {
            average.Microvolts[0][i] = (short)Math.Round(signal[(i - level + cycle) % cycle] - signal[0]);
        }

        return average;
    }

    /// <summary>What a first-order high-pass leaves of a cycle once it has repeated for ever.</summary>
    public static void HighPass(double[] cycle, double cornerHz)
    {
        if (cornerHz == 0)
        {
            return;
        }

        double gain = Math.Tau * cornerHz * PeriodMs / 1000;
        double afterOne = cycle.Aggregate(0.0, (slow, microvolts) => slow + (gain * (microvolts - slow)));
        double slow = afterOne / (1 - cycle.Aggregate(1.0, (kept, _) => kept * (1 - gain)));
        for (int i = 0; i < cycle.Length; i++)
        {
            slow += gain * (cycle[i] - slow);
            cycle[i] -= slow;
        }
    }
}

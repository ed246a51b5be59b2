using QtPatch.Ecg;

namespace QtPatch.Analysis.Fitting;

/// <summary>
/// Makes new examples from real ones, for what the databases have too little of: T waves that are low, notched, drawn
/// out or run into the next P wave; U waves; bigeminy; and the dip that a recorder's high-pass digs. Without them the
/// ranker would learn that QT is normal, and miss the very wearers it is for.
/// </summary>
internal sealed class AverageVariation(Random random)
{
    private const int PeriodMs = AveragedBeat.SamplePeriodMs;
    private const double LongestQtMs = 800;
    private const double ShortestRrMs = 400;

    // How often each change is made, in percent.
    private const int FlattenedPercent = 45;
    private const int DrawnOutPercent = 60;
    private const int NotchedPercent = 20;
    private const int UWavePercent = 20;
    private const int OtherPPercent = 30;
    private const int NewRatePercent = 60;
    private const int OverlapPercent = 30;
    private const int HighPassPercent = 25;
    private const int BigeminyPercent = 6;

    /// <summary>Null where the beat cannot be taken apart, or would become too long.</summary>
    public MarkedAverage? Of(MarkedAverage example)
    {
        AveragedBeat beat = example.Beat;
        if (BeatPulse.Of(beat, 0, example.TEndMs) is not { } real)
        {
            return null;
        }

        BeatPulse pulse = WithOtherWaves(WithDrugEffects(real));
        if (pulse.TEndMs > LongestQtMs)
        {
            return null;
        }

        bool isBigeminy = Happens(BigeminyPercent);
        double rrMs = isBigeminy ? pulse.TEndMs + Between(450, 700) : ChooseRr(pulse, beat.RrMs - real.TEndMs);
        double cornerHz = Happens(HighPassPercent) ? Between(0.1, 1.2) : 0;
        AveragedBeat varied = Average(pulse, beat.OnsetMs, rrMs, cornerHz);
        if (isBigeminy)
        {
            double cutMs = beat.OnsetMs + Math.Max(pulse.TEndMs + Between(-120, 200), 300);
            varied.Length = Math.Min(varied.Length, (int)(cutMs / PeriodMs));
        }

        return example with { Beat = varied, TEndMs = beat.OnsetMs + pulse.TEndMs };
    }

    /// <summary>Lays a steady rhythm out as the firmware's average, with its baseline through the PR levels.</summary>
    public static AveragedBeat Average(BeatPulse pulse, int onsetMs, double rrMs, double cornerHz = 0)
    {
        const int LevelBeforeOnsetMs = 15;
        int cycle = (int)Math.Round(rrMs / PeriodMs), level = (onsetMs - LevelBeforeOnsetMs) / PeriodMs;
        double[] signal =
            [.. Enumerable.Range(level, cycle).Select(i => pulse.InRhythm((i * PeriodMs) - onsetMs, cycle * PeriodMs))];
        HighPass(signal, cornerHz);

        var average = new AveragedBeat(1)
        {
            LeadMask = 1,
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
    private static void HighPass(double[] cycle, double cornerHz)
    {
        if (cornerHz == 0)
        {
            return;
        }

        double gain = 1 - Math.Exp(-Math.Tau * cornerHz * PeriodMs / 1000);
        double afterOne = cycle.Aggregate(0.0, (slow, microvolts) => slow + (gain * (microvolts - slow)));
        double slow = afterOne / (1 - Math.Pow(1 - gain, cycle.Length));
        for (int i = 0; i < cycle.Length; i++)
        {
            slow += gain * (cycle[i] - slow);
            cycle[i] -= slow;
        }
    }

    private BeatPulse WithDrugEffects(BeatPulse pulse)
    {
        if (Happens(DrawnOutPercent))
        {
            // The ST segment alone, the whole wave, or only its fall.
            double peakMs = Math.Clamp(pulse.TPeakMs, pulse.StMs + 40, pulse.TEndMs - 40);
            (double fromMs, double toMs) = random.Next(3) switch
            {
                0 => (pulse.StMs, peakMs),
                1 => (pulse.StMs, pulse.TEndMs),
                _ => (double.Lerp(pulse.StMs, peakMs, 0.7), pulse.TEndMs),
            };
            pulse = pulse.DrawnOut(fromMs, toMs, (toMs - fromMs) * Between(0, 1.1));
        }

        if (Happens(NotchedPercent) && pulse.TEndMs - pulse.StMs > 200)
        {
            double notchMs = pulse.TEndMs - Between(100, 170);
            pulse = pulse.WithBump(notchMs, Between(35, 65), -pulse.MicrovoltsAt(notchMs) * Between(0.2, 0.7));
        }

        return Happens(FlattenedPercent) ? pulse.Flattened(Between(0.35, 1)) : pulse;
    }

    private BeatPulse WithOtherWaves(BeatPulse pulse)
    {
        if (Happens(UWavePercent))
        {
            double halfWidthMs = Between(75, 130), microvolts = pulse.MicrovoltsAt(pulse.TPeakMs) * Between(-0.2, 0.3);
            pulse = pulse.WithBump(pulse.TEndMs + (halfWidthMs * Between(0.7, 1.1)), halfWidthMs, microvolts);
        }

        return Happens(OtherPPercent) ? pulse.WithPScaled(Between(0, 1.8)) : pulse;
    }

    /// <param name="restMs">The real beat's time from its T end to the next QRS.</param>
    private double ChooseRr(BeatPulse pulse, double restMs)
    {
        if (Happens(NewRatePercent))
        {
            restMs = Happens(OverlapPercent) ? Between(-60, 150) : Between(150, 600);
        }

        return Math.Max(pulse.TEndMs + restMs, ShortestRrMs);
    }

    private bool Happens(int percent) => random.Next(100) < percent;

    private double Between(double lowest, double highest) => double.Lerp(lowest, highest, random.NextDouble());
}

using QtPatch.Ecg;

namespace QtPatch.Analysis.Fitting;

/// <summary>
/// Makes new examples from real ones, for what the databases have too little of: T waves that are low, notched, drawn
/// out or run into the next P wave; U waves; bigeminy; noise; and the dip that a recorder's high-pass digs. Without
/// them the model would learn that QT is normal, and miss the very wearers it is for.
/// </summary>
internal sealed class AverageVariation(Random random)
{
    private const int PeriodMs = AveragedBeat.SamplePeriodMs;
    private const int LongestQtMs = 820;
    private const int LongestQtcMs = 720;
    private const int ShortestRrMs = 380;
    private const int LongestRrMs = 1900;
    private const int ExertedRrMs = 700;

    // How often each change is made, in percent. These set how ready the model is to believe in a long QT.
    private const int ReshapedPercent = 75;
    private const int NewRatePercent = 70;
    private const int ExertedIfFastPercent = 55;
    private const int DrugPercent = 30;
    private const int EarlyHumpPercent = 30;
    private const int NotchedPercent = 20;
    private const int WholeWaveStretchedPercent = 85;
    private const int UWavePercent = 25;
    private const int OtherPPercent = 30;
    private const int HighPassPercent = 15;
    private const int BigeminyPercent = 6;
    private const int OffsetPercent = 35;
    private const int NoisePercent = 40;

    public MarkedAverage Of(MarkedAverage example)
    {
        MarkedAverage varied = (Happens(ReshapedPercent) ? Reshaped(example) : null) ?? Shifted(example);
        if (Happens(OffsetPercent))
        {
            AddOffsets(varied, Between(-40, 120) * Between(0, 1), Between(-150, 80) * Between(0, 1));
        }

        if (Happens(NoisePercent))
        {
            AddNoise(varied.Beat, knotMs: Between(20, 50), Between(0, 1) * Between(0, 25));
            AddNoise(varied.Beat, knotMs: Between(120, 400), Between(0, 1) * Between(0, 50));
        }

        return varied;
    }

    /// <summary>The same beat, lined up on a later part of its QRS.</summary>
    private MarkedAverage Shifted(MarkedAverage example)
    {
        int samples = random.Next(4);
        var beat = new AveragedBeat(1);
        beat.CopyFrom(example.Beat);
        beat.Microvolts[0].AsSpan(samples).CopyTo(beat.Microvolts[0]);
        beat.Length -= samples;
        beat.OnsetMs -= samples * PeriodMs;
        return example with { Beat = beat, TEndMs = example.TEndMs - (samples * PeriodMs) };
    }

    /// <summary>Null where the beat cannot be taken apart, or would become too long.</summary>
    private MarkedAverage? Reshaped(MarkedAverage example)
    {
        AveragedBeat beat = example.Beat;
        if (BeatPulse.Of(beat, 0, example.TEndMs) is not { } real)
        {
            return null;
        }

        double pace = Happens(NewRatePercent) ? Between(0.5, 1.5) : 1;
        int rrMs = (int)Math.Clamp(beat.RrMs * pace, ShortestRrMs, LongestRrMs);
        BeatPulse pulse = AtRate(real, beat.RrMs, rrMs);
        bool isExerted = rrMs < ExertedRrMs && Happens(ExertedIfFastPercent);
        pulse = WithOtherWaves(isExerted ? Exerted(pulse) : AtRest(pulse));
        if (pulse.TEndMs > LongestQtMs || Qtc.Correct(QtcFormula.Fridericia, (int)pulse.TEndMs, rrMs) > LongestQtcMs)
        {
            return null;
        }

        double cornerHz = Happens(HighPassPercent) ? Between(0.1, 1.2) : 0;
        AveragedBeat varied = PulseAverage.Of(pulse, beat.OnsetMs + random.Next(-15, 16), rrMs, cornerHz);
        varied.QrsMs = beat.QrsMs;
        if (Happens(BigeminyPercent))
        {
            double cutMs = varied.OnsetMs + Math.Max(rrMs * Between(0.5, 0.75), 300);
            varied.Length = Math.Min(varied.Length, (int)(cutMs / PeriodMs));
        }

        example = example with { Beat = varied, TEndMs = varied.OnsetMs + pulse.TEndMs };
        if (isExerted)
        {
            AddOffsets(example, Between(0, 100), Between(-180, 0));
        }

        return example;
    }

    /// <summary>Exertion lowers the T wave and raises the P wave, which may then pass for it.</summary>
    private BeatPulse Exerted(BeatPulse pulse) => pulse.Flattened(Between(0.2, 0.9)).WithPScaled(Between(1, 1.8));

    private BeatPulse AtRest(BeatPulse pulse) => Happens(DrugPercent) ? WithDrugEffects(pulse) : WithOtherLength(pulse);

    /// <summary>A drug that blocks potassium channels slows the wave's fall, lowers it, and may split it.</summary>
    private BeatPulse WithDrugEffects(BeatPulse pulse)
    {
        double peakMs = Math.Clamp(pulse.TPeakMs, pulse.StMs + 40, pulse.TEndMs - 40);
        double peakMicrovolts = pulse.MicrovoltsAt(peakMs);
        double addedRiseMs = (peakMs - pulse.StMs) * Between(-0.15, 0.6);
        double addedFallMs = (pulse.TEndMs - peakMs) * Between(0, 1.3);
        pulse = pulse.DrawnOut(peakMs, pulse.TEndMs, addedFallMs).DrawnOut(pulse.StMs, peakMs, addedRiseMs);
        peakMs += addedRiseMs;
        if (Happens(EarlyHumpPercent))
        {
            double humpMs = Math.Max(peakMs - Between(70, 160), pulse.StMs + 50);
            pulse = pulse.WithBump(humpMs, Between(50, 100), peakMicrovolts * Between(0.3, 1.3));
        }
        else if (Happens(NotchedPercent) && pulse.TEndMs - pulse.StMs > 200)
        {
            double notchMs = pulse.TEndMs - Between(100, 170);
            pulse = pulse.WithBump(notchMs, Between(35, 65), -pulse.MicrovoltsAt(notchMs) * Between(0.2, 0.7));
        }

        return pulse.Flattened(Between(0.27, 1));
    }

    /// <summary>Stretches the whole wave, or only what comes before its peak.</summary>
    private BeatPulse WithOtherLength(BeatPulse pulse)
    {
        (double toMs, double mostAdded) = Happens(WholeWaveStretchedPercent)
            ? (pulse.TEndMs, 0.3)
            : (Math.Clamp(pulse.TPeakMs, pulse.StMs + 40, pulse.TEndMs - 40), 1);
        double addedMs = (toMs - pulse.StMs) * Between(-0.15, mostAdded);
        return pulse.DrawnOut(pulse.StMs, toMs, addedMs).Flattened(Between(0.5, 1.4));
    }

    private BeatPulse WithOtherWaves(BeatPulse pulse)
    {
        if (Happens(UWavePercent))
        {
            double halfWidthMs = Between(75, 130), microvolts = pulse.MicrovoltsAt(pulse.TPeakMs) * Between(-0.2, 0.35);
            pulse = pulse.WithBump(pulse.TEndMs + (halfWidthMs * Between(0.7, 1.1)), halfWidthMs, microvolts);
        }

        return Happens(OtherPPercent) ? pulse.WithPScaled(Between(0, 2.2)) : pulse;
    }

    /// <summary>The heart's own answer to another rate: QTc stays as it is, and the P wave moves a little.</summary>
    private BeatPulse AtRate(BeatPulse pulse, int fromRrMs, int toRrMs)
    {
        double share = (double)Qtc.Correct(QtcFormula.Fridericia, 1000, fromRrMs)
            / Qtc.Correct(QtcFormula.Fridericia, 1000, toRrMs);
        double tEndMs = Math.Max(pulse.TEndMs * share, pulse.StMs + BeatPulse.ShortestStTMs);
        return pulse.DrawnOut(pulse.StMs, pulse.TEndMs, tEndMs - pulse.TEndMs)
            .WithPrScaled(share * Between(0.85, 1.15));
    }

    /// <summary>
    /// The atria's own repolarisation lowers the PR segment, by which the baseline is laid, and the ST segment. So the
    /// T wave seems to end above the baseline. An ST segment may also be depressed or raised by itself.
    /// </summary>
    private void AddOffsets(MarkedAverage example, double restMicrovolts, double stMicrovolts)
    {
        AveragedBeat beat = example.Beat;
        double jMs = beat.OnsetMs + beat.QrsMs, stEndMs = jMs + ((example.TEndMs - jMs) * Between(0.5, 0.9));
        double nextQrsMs = beat.OnsetMs + beat.RrMs;
        for (int i = (int)jMs / PeriodMs; i < beat.Length; i++)
        {
            double pastSt = BeatPulse.Eased(((i * PeriodMs) - jMs) / (stEndMs - jMs));
            double beforePr = BeatPulse.Eased((nextQrsMs - 20 - (i * PeriodMs)) / 80);
            beat.Microvolts[0][i] += (short)((stMicrovolts * (1 - pastSt)) + (restMicrovolts * pastSt * beforePr));
        }
    }

    /// <summary>Adds a smooth curve through random heights, evenly spaced.</summary>
    private void AddNoise(AveragedBeat beat, double knotMs, double largestMicrovolts)
    {
        double from = 0, to = 0, share = Between(0, 1);
        for (int i = 0; i < beat.Length; i++, share += PeriodMs / knotMs)
        {
            if (share >= 1)
            {
                (from, to, share) = (to, Between(-largestMicrovolts, largestMicrovolts), share - 1);
            }

            beat.Microvolts[0][i] += (short)Math.Round(from + ((to - from) * BeatPulse.Eased(share)));
        }
    }

    private bool Happens(int percent) => random.Next(100) < percent;

    private double Between(double lowest, double highest) => lowest + ((highest - lowest) * random.NextDouble());
}

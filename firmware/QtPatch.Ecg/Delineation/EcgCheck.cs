namespace QtPatch.Ecg;

/// <summary>
/// Tells an averaged QRS from other things that beat, such as a pulse wave or an electrode that moves. Even a wide,
/// paced QRS is over far sooner than those are, and it comes back about as steeply as it went.
/// </summary>
internal static class EcgCheck
{
    private const int Reach = 150 / Timebase.PeriodMs;
    private const int ReturnReach = 190 / Timebase.PeriodMs;

    // In its steepest 10 ms, a QRS covers at least this share of the range of the 300 ms around it.
    private const int LeastSharpPercent = 13;

    // Beats that keep neither their shape nor their rhythm are believed only if they are as sharp as a narrow QRS.
    private const int LeastSharpIfRaggedPercent = 36;

    // A brisk pulse wave is as sharp as the bluntest QRS, but its fall is at most about half as steep as its rise.
    private const int SurelySharpPercent = 24;
    private const int LeastReturnPercent = 62;

    // The edge of a test signal's square wave is as sharp as any QRS, and does not come back at all.
    private const int LeastReturnOfAnyQrsPercent = 12;
    private const int SamplesPerPace = 24;

    public static bool IsQrs(AveragedBeat average, AverageMarks marks, IPacer pacer)
    {
        short[] samples = average.Microvolts[marks.QrsLead];
        int sharpPercent = marks.QrsSlope * 100 / (RangeOf(samples) + 1);
        if (sharpPercent < (average.IsRagged ? LeastSharpIfRaggedPercent : LeastSharpPercent))
        {
            return false;
        }

        // No pulse wave has pacing spikes.
        bool isNoPulseWave = sharpPercent >= SurelySharpPercent || average.IsPaced;
        return ReturnPercent(samples, pacer) >= (isNoPulseWave ? LeastReturnOfAnyQrsPercent : LeastReturnPercent);
    }

    /// <summary>The gentler of the steepest rise and the steepest fall, against the other.</summary>
    private static int ReturnPercent(short[] samples, IPacer pacer)
    {
        const int First = AveragedBeat.AlignmentIndex - Reach;
        int rise = 0, fall = 0;
        for (int i = First; i <= AveragedBeat.AlignmentIndex + ReturnReach; i += 2)
        {
            if ((i - First) % SamplesPerPace == 0)
            {
                pacer.Pace();
            }

            int slope = samples[i + 1] - samples[i - 1];
            rise = slope > rise ? slope : rise;
            fall = -slope > fall ? -slope : fall;
        }

        return Ints.Min(rise, fall) * 100 / Ints.Max(Ints.Max(rise, fall), 1);
    }

    private static int RangeOf(short[] samples)
    {
        int lowest = 0, highest = 0;
        for (int i = AveragedBeat.AlignmentIndex - Reach; i <= AveragedBeat.AlignmentIndex + (Reach / 2); i += 2)
        {
            lowest = samples[i] < lowest ? samples[i] : lowest;
            highest = samples[i] > highest ? samples[i] : highest;
        }

        return highest - lowest;
    }
}

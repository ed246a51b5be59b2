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

    public static bool IsQrs(AveragedBeat average, AverageMarks marks, IPacer pacer)
    {
        int sharpPercent = SharpPercent(average, marks);
        if (sharpPercent < (average.IsRagged ? LeastSharpIfRaggedPercent : LeastSharpPercent))
        {
            return false;
        }

        return sharpPercent >= SurelySharpPercent || ComesBackSteeply(average.Microvolts[marks.QrsLead], pacer);
    }

    private static bool ComesBackSteeply(short[] samples, IPacer pacer)
    {
        int rise = 0, fall = 0;
        for (int i = AveragedBeat.AlignmentIndex - Reach; i <= AveragedBeat.AlignmentIndex + ReturnReach; i += 2)
        {
            pacer.Pace();
            int slope = samples[i + 1] - samples[i - 1];
            rise = Ints.Max(rise, slope);
            fall = Ints.Max(fall, -slope);
        }

        return Ints.Min(rise, fall) * 100 >= Ints.Max(rise, fall) * LeastReturnPercent;
    }

    private static int SharpPercent(AveragedBeat average, AverageMarks marks)
    {
        short[] samples = average.Microvolts[marks.QrsLead];
        int lowest = 0, highest = 0;
        for (int i = AveragedBeat.AlignmentIndex - Reach; i <= AveragedBeat.AlignmentIndex + (Reach / 2); i += 2)
        {
            lowest = samples[i] < lowest ? samples[i] : lowest;
            highest = samples[i] > highest ? samples[i] : highest;
        }

        return marks.QrsSlope * 100 / (highest - lowest + 1);
    }
}

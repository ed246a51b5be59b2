namespace QtPatch.Ecg;

/// <summary>
/// Tells an averaged QRS from other things that beat, such as a pulse wave or an electrode that moves. Even a wide,
/// paced QRS is over far sooner than those are.
/// </summary>
internal static class EcgCheck
{
    private const int Reach = 150 / Timebase.PeriodMs;

    // In its steepest 10 ms, a QRS covers at least this share of the range of the 300 ms around it.
    private const int LeastSharpPercent = 13;

    // Beats that keep neither their shape nor their rhythm are believed only if they are as sharp as a narrow QRS.
    private const int LeastSharpIfRaggedPercent = 36;

    public static bool IsQrs(AveragedBeat average, AverageMarks marks) =>
        SharpPercent(average, marks) >= (average.IsRagged ? LeastSharpIfRaggedPercent : LeastSharpPercent);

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

namespace QtPatch.Ecg;

/// <summary>
/// Says whether one lead's strip shows a fast, wide or disorganised rhythm. A normal ECG rests between short, steep
/// complexes. In these rhythms it never rests, has no sharp corners, and swings fast.
/// </summary>
internal sealed class StripJudge
{
    // A mean slope under this is a trace of some 80 µV from peak to peak, whose shape says nothing.
    private const int LeastSlopeMicrovolts = 25;

    // The mean slope as a share of the steepest. It is about 12 % in sinus rhythm, and 64 % in a sine.
    private const int DistinctPercent = 19;
    private const int WidePercent = 22;
    private const int RestlessPercent = 30;

    // No sinus rhythm is faster than the first, and flutter is not faster than the second.
    private const int FastestSinusBpm = 205;
    private const int FastestRepeatBpm = 340;
    private const int SlowestRepeatBpm = 75;
    private const int FibrillationBpm = 200;
    private const int InhumanBpm = 450;

    // How far a cycle may differ from the last: in a rhythm that twists, and in one that rests between its complexes.
    private const int RoughMismatchPercent = 52;
    private const int CloseMismatchPercent = 35;

    // A cycle that matches this well is the true one. Otherwise a slower one is, if its mismatch is under this share.
    private const int ExactMismatchPercent = 20;
    private const int SlowerCyclePercent = 66;

    // Narrow complexes and muscle noise are sharper than the first. Flutter is sharper too, only because it is so fast.
    // A runner's tall T waves and steps blunt the trace, but not beyond the last.
    private const int SharpestPercent = 220;
    private const int SharpestFlutterPercent = 250;
    private const int BluntestInExercisePercent = 165;

    // A sine's sharpness rises with its rate. A trace under this line is nearly as smooth, which motion never is.
    private const int SmoothPercentAtRest = 70;
    private const int SmoothPercentPer100Bpm = 55;

    /// <summary>Of the last strip that was ventricular.</summary>
    public int RateBpm { get; private set; }

    /// <summary>Whether a runner could have made that strip too.</summary>
    public bool CouldBeExercise { get; private set; }

    public static bool HasDistinctComplexes(Swing swing) =>
        swing.MeanSlopeMicrovolts >= LeastSlopeMicrovolts && swing.UnrestPercent <= DistinctPercent;

    /// <summary>Whether it repeats faster than any human heart can beat, as a small animal's does.</summary>
    public static bool IsFarTooFast(Swing swing, bool wasBefore)
    {
        if (swing.MeanSlopeMicrovolts < LeastSlopeMicrovolts || swing.MeasureRateBpm() < InhumanBpm)
        {
            return false;
        }

        swing.KeepSlopes();

        // One cycle is too few points long to match well, but two or three are not.
        return wasBefore || swing.FindRepeat(InhumanBpm / 3, FastestRepeatBpm, out _) <= CloseMismatchPercent;
    }

    /// <summary>The cheapest tests come first.</summary>
    /// <param name="isActive">Less is needed to keep an alert going.</param>
    public bool IsVentricular(Swing swing, int leastBpm, bool isActive)
    {
        if (swing.MeanSlopeMicrovolts < LeastSlopeMicrovolts || swing.UnrestPercent < WidePercent)
        {
            return false;
        }

        int sharpness = swing.MeasureSharpnessPercent();
        int swingBpm = sharpness > SharpestFlutterPercent ? 0 : swing.MeasureRateBpm();
        bool isTooSharp = sharpness > SharpestPercent;
        if (swingBpm < leastBpm || (isTooSharp && swingBpm < FibrillationBpm))
        {
            return false;
        }

        bool isRestless = swing.UnrestPercent >= RestlessPercent;
        CouldBeExercise = false;
        if (isActive && isRestless && !isTooSharp)
        {
            return true;
        }

        // The rest are the dearest tests: whether the swings are a fast heart's, and not motion or a tall T.
        swing.KeepSlopes();
        int mostMismatch = isRestless ? RoughMismatchPercent : CloseMismatchPercent;
        int flutter = swing.FindRepeat(Ints.Max(leastBpm, FastestSinusBpm + 1), FastestRepeatBpm, out int flutterBpm);
        if (isTooSharp)
        {
            bool isFlutter = flutter <= mostMismatch
                && flutter <= swing.FindRepeat(SlowestRepeatBpm, FastestSinusBpm, out _);
            return isFlutter && Accept(flutterBpm);
        }

        int mismatch = Ints.Min(swing.FindRepeat(leastBpm, FastestSinusBpm, out int repeatBpm), flutter);
        bool repeats = mismatch <= mostMismatch;

        // Only fibrillation has no order. It is restless, and either very fast or smooth.
        bool isSmooth = isRestless && sharpness <= SmoothPercentAtRest + (swingBpm * SmoothPercentPer100Bpm / 100);
        bool isFibrillation = isSmooth || (isRestless && swingBpm >= FibrillationBpm);
        if (!(repeats || isFibrillation) || HasSlowerCycle(swing, mismatch, leastBpm, isSmooth))
        {
            return false;
        }

        int cycleBpm = flutter == mismatch ? flutterBpm : repeatBpm;
        CouldBeExercise = sharpness > BluntestInExercisePercent && !(repeats && cycleBpm > FastestSinusBpm);
        return Accept(repeats ? cycleBpm : swingBpm);
    }

    /// <summary>A tall T wave swings as the QRS does, and so doubles the count.</summary>
    private static bool HasSlowerCycle(Swing swing, int mismatch, int leastBpm, bool mustBeExact)
    {
        if (mismatch <= ExactMismatchPercent)
        {
            return false;
        }

        int slower = swing.FindRepeat(SlowestRepeatBpm, leastBpm - 1, out _);
        return slower * 100 < mismatch * SlowerCyclePercent && (!mustBeExact || slower <= ExactMismatchPercent);
    }

    private bool Accept(int rateBpm)
    {
        RateBpm = rateBpm;
        return true;
    }
}

namespace QtPatch.Ecg;

/// <summary>The reasons for which a T wave that was found is still not believed.</summary>
internal static class TWaveCheck
{
    public const int ShortestQtMs = 200;
    public const int LongestQtMs = 900;

    private const int SmallestRangeMicrovolts = 25;

    // A P wave and its PR segment take longer than this, so a T wave that ends later has a P wave on it.
    private const int ShortestPrMs = 70;

    public static QtStatus Judge(WaveChooser chooser, int noiseFall)
    {
        int fall = chooser.Vote.Winner.Slope;
        return chooser.RangeMicrovolts < SmallestRangeMicrovolts || chooser.Vote.SpreadMs > 75 ? QtStatus.FlatT
            : noiseFall * 3 > fall ? QtStatus.Noisy
            : QtStatus.Measured;
    }

    public static QtStatus JudgeQt(int qtMs, int rrMs) =>
        qtMs is < ShortestQtMs or > LongestQtMs ? QtStatus.OutOfRange
        : qtMs > rrMs - ShortestPrMs ? QtStatus.TFusedWithP
        : QtStatus.Measured;
}

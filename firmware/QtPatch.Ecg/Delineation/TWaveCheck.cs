namespace QtPatch.Ecg;

/// <summary>The reasons for which a T wave that was found is still not believed.</summary>
internal static class TWaveCheck
{
    public const int ShortestQtMs = 200;
    public const int LongestQtMs = 900;

    private const int SmallestRangeMicrovolts = 18;
    private const int WidestSpreadMs = 110;

    // How much steeper than the noise a limb must be. A short recording has no better window to wait for.
    private const int NeededPercent = 300;
    private const int NeededIfOnlyWindowPercent = 200;

    // Noise tips a spread vote, so each millisecond of spread asks for more: the more, the louder the noise is against
    // the QRS. These were set so that, with recorded noise added to real ECGs, 95 % of the windows that pass are within
    // 25 ms of the clean result.
    private const int LeastSpreadMs = 4;
    private const int LeastPercentPerMs = 6;
    private const int MostPercentPerMs = 70;
    private const int PercentPerMsIfNoiseIsAsQrs = 340;

    // A P wave and its PR segment take this long, or a fifth of a fast cycle. A T wave that ends later has a P on it.
    private const int ShortestPrMs = 110;
    private const int LongestPrMs = 190;

    // A T wave that seems to end at one part in this many of its height has not ended.
    private const int CutOffParts = 4;

    /// <summary>The winning limb's steepness, in percent of what the noise demands.</summary>
    public static int MarginPercent(LimbVote vote, int noiseFall, int qrsSlope, bool isOnlyWindow)
    {
        int percentPerMs =
            Ints.Min(LeastPercentPerMs + (PercentPerMsIfNoiseIsAsQrs * noiseFall / qrsSlope), MostPercentPerMs);
        long neededPercent = isOnlyWindow
            ? NeededIfOnlyWindowPercent
            : NeededPercent + ((vote.SpreadMs + LeastSpreadMs) * percentPerMs);
        return (int)(vote.Winner.Slope * 10_000 / ((noiseFall * neededPercent) + 1));
    }

    /// <summary>No T wave stands out if it is tiny, or small and one of several, or if the vote is far apart.</summary>
    public static QtStatus JudgeWave(int rangeMicrovolts, int spreadMs, int marginPercent)
    {
        if (rangeMicrovolts < SmallestRangeMicrovolts + (spreadMs * 2 / 3) || spreadMs > WidestSpreadMs)
        {
            return QtStatus.FlatT;
        }

        return marginPercent < 100 ? QtStatus.Noisy : QtStatus.Measured;
    }

    public static bool IsInRange(int qtMs) => qtMs is >= ShortestQtMs and <= LongestQtMs;

    /// <param name="endMicrovolts">How far from the baseline the wave is at its end.</param>
    public static bool IsFusedWithP(int qtMs, int rrMs, int endMicrovolts, int rangeMicrovolts)
    {
        bool endsWherePMayBe = qtMs > rrMs - Ints.Min(rrMs * 2 / 5, LongestPrMs);
        bool endsWherePMustBe = qtMs > rrMs - Ints.Min(rrMs / 5, ShortestPrMs);
        return endsWherePMustBe || (endsWherePMayBe && endMicrovolts * CutOffParts > rangeMicrovolts);
    }
}

namespace QtPatch.Ecg;

/// <summary>The reasons for which a T wave that was found is still not believed.</summary>
internal static class TWaveCheck
{
    public const int ShortestQtMs = 200;
    public const int LongestQtMs = 900;

    private const int SmallestRangeMicrovolts = 18;
    private const int WidestSpreadMs = 110;

    // A P wave and its PR segment take this long, or a fifth of a fast cycle. A T wave that ends later has a P on it.
    private const int ShortestPrMs = 110;
    private const int LongestPrMs = 190;

    /// <summary>
    /// The limb's steepness, in percent of what the noise demands. It must be three times as steep as the noise, and
    /// more so the more the vote was spread and the louder the noise is against the QRS, since that is when noise tips
    /// the vote. The figures were set so that, with recorded noise added to real ECGs, 95 % of the windows that pass
    /// are within 25 ms of the clean result.
    /// </summary>
    /// <param name="isOnlyWindow">A short recording has no better window to wait for, so twice will do.</param>
    public static int MarginPercent(LimbVote vote, int noiseFall, int qrsSlope, bool isOnlyWindow)
    {
        int percentPerMs = Ints.Min(6 + (340 * noiseFall / qrsSlope), 70);
        long neededPercent = isOnlyWindow ? 200 : 300 + ((vote.SpreadMs + 4) * percentPerMs);
        return (int)(vote.Winner.Slope * 10_000 / ((noiseFall * neededPercent) + 1));
    }

    /// <summary>No T wave stands out if it is tiny, or small and one of several, or if the vote is far apart.</summary>
    public static QtStatus JudgeWave(int rangeMicrovolts, int spreadMs, int marginPercent) =>
        rangeMicrovolts < SmallestRangeMicrovolts + (spreadMs * 2 / 3) || spreadMs > WidestSpreadMs
            ? QtStatus.FlatT
        : marginPercent < 100 ? QtStatus.Noisy
        : QtStatus.Measured;

    public static bool IsInRange(int qtMs) => qtMs is >= ShortestQtMs and <= LongestQtMs;

    /// <param name="endMicrovolts">How far from the baseline the wave is at its end.</param>
    public static bool IsFusedWithP(int qtMs, int rrMs, int endMicrovolts, int rangeMicrovolts)
    {
        // Where a P wave may be, a T wave that seems to end high above the baseline has only been cut off by it.
        bool isCutOff = qtMs > rrMs - Ints.Min(rrMs * 2 / 5, LongestPrMs) && endMicrovolts * 4 > rangeMicrovolts;
        return isCutOff || qtMs > rrMs - Ints.Min(rrMs / 5, ShortestPrMs);
    }
}

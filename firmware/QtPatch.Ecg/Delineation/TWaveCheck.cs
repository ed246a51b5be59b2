namespace QtPatch.Ecg;

/// <summary>The reasons for which a T wave that was found is still not believed.</summary>
internal static class TWaveCheck
{
    public const int ShortestQtMs = 200;
    public const int LongestQtMs = 900;

    private const int SmallestRangeMicrovolts = 18;

    // How much steeper than the noise a limb must be. A short recording has no better window to wait for.
    private const int NeededPercent = 300;
    private const int NeededIfOnlyWindowPercent = 200;

    private const int ClearPercent = 400;
    private const int MostNoiseOfQrsPercent = 20;

    /// <summary>No reading is used, or remembered, with less of a margin than this.</summary>
    public const int MarginIfAgreedPercent = 65;
    private const int MarginIfNewPercent = 400;

    // Noise tips a spread vote, so each millisecond of spread asks for more: the more, the louder the noise is against
    // the QRS. These were set so that, with recorded noise added to real ECGs, 95 % of the windows that pass are within
    // 25 ms of the clean result.
    private const int LeastSpreadMs = 4;
    private const int LeastPercentPerMs = 6;
    private const int MostPercentPerMs = 70;
    private const int PercentPerMsIfNoiseIsAsQrs = 340;

    // A P wave and its PR segment take this long, or this share of a fast cycle. A later T end has a P on it.
    private const int ShortestPrMs = 135;
    private const int ShortestPrPercent = 29;
    private const int LongestPrMs = 190;

    // The next P wave is taken to begin a quarter of a cycle before its QRS, within these limits.
    private const int ShortestUsualPrMs = 120;
    private const int LongestUsualPrMs = 220;

    // The end is hidden if this share of the vote says so, and in doubt if a smaller one does or the vote is spread.
    private const int HiddenPercent = 50;
    private const int MaybeHiddenPercent = 36;
    private const int DoubtfulSpreadMs = 37;
    private const int DoubtfulUnrestPercent = 50;

    // The early and the late reading are the ends that these shares of the vote have reached.
    private const int EarlyReadingPercent = 25;
    private const int LateReadingPercent = 80;
    private const int FarLongerMs = 45;
    private const int LongQtcMs = 480;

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

    /// <summary>The same without the spread. A wave that passes only this is in doubt, and not noisy.</summary>
    public static bool StandsClear(LimbVote vote, int noiseFall) => vote.Winner.Slope * 100 >= noiseFall * ClearPercent;

    /// <summary>Where even the averaged QRS hardly stands above the noise, it may be noise that repeats.</summary>
    public static bool IsSwamped(int noiseFall, int qrsSlope) => noiseFall * 100 > qrsSlope * MostNoiseOfQrsPercent;

    /// <summary>The margin that a reading needs: less if the last windows agree, more if they differ.</summary>
    /// <param name="agreementPercent">Absent if there are no last windows.</param>
    public static int NeededMarginPercent(int agreementPercent)
    {
        if (agreementPercent == Measure.Absent)
        {
            return 100;
        }

        int trustPercent = Ints.Min(2 * agreementPercent, 100);
        return MarginIfNewPercent + ((MarginIfAgreedPercent - MarginIfNewPercent) * trustPercent / 100);
    }

    /// <summary>No T wave stands out if it is tiny, or small and one of several.</summary>
    public static bool IsFlat(int rangeMicrovolts, int spreadMs) =>
        rangeMicrovolts < SmallestRangeMicrovolts + (spreadMs * 2 / 3);

    public static bool IsHidden(LimbVote vote) => vote.HiddenPercent >= HiddenPercent;

    public static bool IsInDoubt(LimbVote vote) =>
        vote.SpreadMs >= DoubtfulSpreadMs
        || vote.HiddenPercent >= MaybeHiddenPercent
        || vote.UnrestedPercent >= DoubtfulUnrestPercent;

    /// <summary>Whether a fair share of the vote would make a long QT of one that the rest finds far shorter.</summary>
    public static bool MayBeFarLonger(LimbVote vote, AveragedBeat beat)
    {
        int lateMs = Timebase.FineToMs(vote.EndAtShare(LateReadingPercent));
        return lateMs - Timebase.FineToMs(vote.EndFine) >= FarLongerMs
            && Qtc.Correct(QtcFormula.Fridericia, lateMs - beat.OnsetMs, beat.RrMs) >= LongQtcMs;
    }

    /// <summary>What a lower bound goes by, where there are two readings.</summary>
    public static int EarlyReadingMs(LimbVote vote) =>
        Timebase.FineToMs(Ints.Min(vote.EndAtShare(EarlyReadingPercent), vote.EndFine));

    /// <summary>Where the next P wave is likely to begin, from the beat's first sample.</summary>
    public static int NextPMs(AveragedBeat beat) =>
        beat.OnsetMs + beat.RrMs - Ints.Clamp(beat.RrMs / 4, ShortestUsualPrMs, LongestUsualPrMs);

    /// <summary>How far a T wave can be followed: to the next P wave, or to where the beat was cut short.</summary>
    public static int LastVisibleMs(AveragedBeat beat) =>
        Ints.Min(NextPMs(beat), TWave.LastOf(beat.Length) * Timebase.PeriodMs);

    public static bool IsInRange(int qtMs) => qtMs is >= ShortestQtMs and <= LongestQtMs;

    /// <param name="endMicrovolts">How far from the baseline the wave is at its end.</param>
    public static bool IsFusedWithP(int qtMs, int rrMs, int endMicrovolts, int rangeMicrovolts)
    {
        bool endsWherePMayBe = qtMs > rrMs - Ints.Min(rrMs * 2 / 5, LongestPrMs);
        bool endsWherePMustBe = qtMs > rrMs - Ints.Min(rrMs * ShortestPrPercent / 100, ShortestPrMs);
        return endsWherePMustBe || (endsWherePMayBe && endMicrovolts * CutOffParts > rangeMicrovolts);
    }
}

namespace QtPatch.Ecg;

/// <summary>The reasons for which a T wave that was found is still not believed.</summary>
internal static class TWaveCheck
{
    public const int ShortestQtMs = 200;
    public const int LongestQtMs = 900;

    // How much steeper than the noise a limb must be. A short recording has no better window to wait for.
    private const int NeededPercent = 300;
    private const int NeededIfOnlyWindowPercent = 200;

    // How much larger than the noise a wave must be to give an estimate at all.
    private const int LeastRangePercent = 250;
    private const int LeastRangeIfOnlyWindowPercent = 100;
    private const int MostNoiseOfQrsPercent = 20;
    private const int MostNoiseOfQrsWithoutQtPercent = 7;

    // Noise tips a doubtful reading, so each millisecond of spread beyond the least asks for more: the more, the louder
    // the noise is against the QRS. These were set so that, with recorded noise added to real ECGs, 95 % of the windows
    // that pass are within 25 ms of the clean result.
    private const int NarrowestSpreadMs = 18;
    private const int LeastPercentPerMs = 2;
    private const int MostPercentPerMs = 30;
    private const int PercentPerMsIfNoiseIsAsQrs = 150;

    // A P wave and its PR segment take this long, or this share of a fast cycle. A later T end has a P on it.
    private const int ShortestPrMs = 135;
    private const int ShortestPrPercent = 29;

    // An end is seen only if the beat goes on for this long after it.
    private const int ShortestRestMs = 30;

    // A notch lies above the first of these shares of the wave's range, after a fall of less than the second.
    private const int NotchPercent = 33;
    private const int DropPercent = 40;
    private const int LongestHumpMs = 280;

    /// <summary>A limb's steepness, in percent of what the noise demands.</summary>
    public static int MarginPercent(int slope, int spreadMs, int noiseFall, int qrsSlope, bool isOnlyWindow)
    {
        int percentPerMs =
            Ints.Min(LeastPercentPerMs + (PercentPerMsIfNoiseIsAsQrs * noiseFall / qrsSlope), MostPercentPerMs);
        long neededPercent = isOnlyWindow
            ? NeededIfOnlyWindowPercent
            : NeededPercent + (Ints.Max(spreadMs - NarrowestSpreadMs, 0) * percentPerMs);
        return (int)(slope * 10_000 / ((noiseFall * neededPercent) + 1));
    }

    /// <summary>Where the wave, or even the averaged QRS, hardly stands out, it may be noise that repeats.</summary>
    public static bool IsSwamped(int rangeMicrovolts, int noiseFall, int qrsSlope, bool isOnlyWindow) =>
        noiseFall * 100 > qrsSlope * MostNoiseOfQrsPercent
        || rangeMicrovolts * 100 < noiseFall * (isOnlyWindow ? LeastRangeIfOnlyWindowPercent : LeastRangePercent);

    /// <summary>Spikes with no clear T end may be a moving electrode's, unless they are far above the noise.</summary>
    public static bool MayBeMotion(int noiseFall, int qrsSlope) =>
        noiseFall * 100 > qrsSlope * MostNoiseOfQrsWithoutQtPercent;

    public static bool IsInRange(int qtMs) => qtMs is >= ShortestQtMs and <= LongestQtMs;

    /// <summary>
    /// Whether a limb ends so high, after so short a fall and so late in the beat, that a second hump may be hidden.
    /// </summary>
    public static bool MayBeNotch(AveragedBeat beat, Limb limb, Trace trace, LeadReading reading)
    {
        int end = limb.Sign * trace.HeightAt(limb.EndFine >> Timebase.FineBits);
        int drop = (limb.Sign * trace.HeightAt(limb.Peak)) - end;
        return (beat.Length * Timebase.PeriodMs) - Timebase.FineToMs(limb.EndFine) < LongestHumpMs
            && end * 100 > reading.RangeMicrovolts * NotchPercent
            && drop * 100 < reading.RangeMicrovolts * DropPercent;
    }

    /// <summary>The longest QT whose end would be in view: before the next P wave, or a premature beat.</summary>
    public static int LongestVisibleMs(AveragedBeat beat) => beat.IsCutShort
        ? LastMs(beat) - ShortestRestMs
        : beat.RrMs - Ints.Min(beat.RrMs * ShortestPrPercent / 100, ShortestPrMs);

    /// <summary>The beat's last sample, from its QRS onset.</summary>
    public static int LastMs(AveragedBeat beat) => ((beat.Length - 1) * Timebase.PeriodMs) - beat.OnsetMs;
}

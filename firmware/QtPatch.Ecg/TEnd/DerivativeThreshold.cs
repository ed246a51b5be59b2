namespace QtPatch.Ecg;

/// <summary>
/// Where the last limb's slope passes a threshold (Gowdar 2006, 3.2.5). On the average, a limb ends at a quarter of
/// its steepest slope (<see cref="LimbFinder"/>). A single beat is too noisy there, so it is measured where the
/// slope passes a higher threshold, and its T end keeps the average's distance from that crossing.
/// </summary>
/// <remarks>
/// Noise would make a first crossing early. This adds up the time spent over the threshold until the slope is least,
/// which is the same for a clean beat, and as often late as early for a noisy one.
/// </remarks>
internal sealed class DerivativeThreshold : TEndLocator
{
    private const int LevellingPercent = 45;
    private const int ShoulderPercent = 80;

    public DerivativeThreshold(TWave wave, IPacer pacer)
        : base(wave, pacer)
    {
    }

    public override QtStatus Locate(int peak, int steepest, Limb limb)
    {
        // The beat's own slope follows its size, and the average's is free of its noise.
        short[] falls = Wave.Falls;
        int fall = falls[steepest], last = Wave.Last;
        int threshold = (fall + limb.Slope) / 2 * (limb.LevelsOff ? LevellingPercent : ShoulderPercent) / 100;
        int overFine = steepest << Timebase.FineBits, crossingFine = overFine;
        int least = int.MaxValue;
        for (int i = steepest + 1; i <= last && fall > 0; i++)
        {
            if (i % SamplesPerPace == 0)
            {
                Pacer.Pace();
            }

            int before = fall;
            fall = falls[i];
            if (fall > threshold)
            {
                overFine += before > threshold ? Timebase.Fine : (fall - threshold) * Timebase.Fine / (fall - before);
            }
            else if (before > threshold)
            {
                overFine += (before - threshold) * Timebase.Fine / (before - fall);
            }

            if (fall < least)
            {
                least = fall;
                crossingFine = overFine;
            }
        }

        bool isStillEasing = fall > threshold && fall == least;
        return steepest == last || isStillEasing ? Unfinished : EndAt(crossingFine);
    }
}

namespace QtPatch.Ecg;

/// <summary>
/// Where the last limb's slope passes a threshold (Gowdar 2006, 3.2.5). On the average, a limb ends at a quarter of
/// its steepest slope (<see cref="Limb.EndParts"/>). A single beat is too noisy there, so it is measured where the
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
    private const int SamplesPerVisit = 12;

    private int _threshold;
    private int _last;
    private int _least;
    private int _overFine;
    private int _crossingFine;

    protected override int VisitsPerStep => 1;

    protected override int Start(TWave wave, TLandmarks landmarks)
    {
        // The beat's own slope follows its size, and the average's is free of its noise.
        int steepest = (Falls[landmarks.Steepest] + landmarks.Limb.Slope) / 2;
        _threshold = steepest * (landmarks.Limb.LevelsOff ? LevellingPercent : ShoulderPercent) / 100;
        _last = wave.Last;
        _least = int.MaxValue;
        _overFine = _crossingFine = landmarks.Steepest << Timebase.FineBits;
        return landmarks.Steepest + 1;
    }

    // This runs for every beat, so it takes a run of samples in locals.
    protected override int Visit(int i)
    {
        short[] falls = Falls;
        int threshold = _threshold, least = _least, over = _overFine, fall = falls[i - 1];
        for (int last = Ints.Min(i + SamplesPerVisit, _last); i <= last && fall > 0; i++)
        {
            int before = fall;
            fall = falls[i];
            if (fall > threshold)
            {
                over += before > threshold ? Timebase.Fine : (fall - threshold) * Timebase.Fine / (fall - before);
            }
            else if (before > threshold)
            {
                over += (before - threshold) * Timebase.Fine / (before - fall);
            }

            if (fall < least)
            {
                least = fall;
                _crossingFine = over;
            }
        }

        _least = least;
        _overFine = over;
        return i <= _last && fall > 0 ? i
            : fall > threshold && fall == least ? Refuse(QtStatus.TFusedWithP)
            : Found(_crossingFine);
    }
}

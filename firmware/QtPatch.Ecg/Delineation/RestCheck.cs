namespace QtPatch.Ecg;

/// <summary>
/// Checks, whatever the ranker says, that the trace has come to rest where a limb ends. It has not in the notch before
/// a second hump, or on the tip of a second lobe.
/// </summary>
internal sealed class RestCheck
{
    // A notch lies this share of the lead's range short of the baseline.
    private const int NotchPercent = 50;

    // The tip of a second lobe lies this share of the lead's tallest deflection beyond it.
    private const int LobePercent = 70;

    // From the tip of a lobe to the steepest point of its way back.
    private const int LongestTurn = 130 / Timebase.PeriodMs;

    private readonly TWave _wave;
    private readonly LimbFinder _finder;
    private readonly LeadScale _scale;

    public RestCheck(TWave wave, LimbFinder finder, LeadScale scale)
    {
        _wave = wave;
        _finder = finder;
        _scale = scale;
    }

    /// <summary>For one of the finder's limbs, once it has been judged.</summary>
    public bool IsUnrested(int index)
    {
        Limb limb = _finder.Limbs[index];
        int shortOfBaseline = limb.Sign * _wave.Heights[limb.TEndFine >> Timebase.FineBits];
        if (-shortOfBaseline * 100 > _scale.TallestMicrovolts * LobePercent)
        {
            return index + 1 < _finder.Count && TurnsBackAtOnce(limb, _finder.Limbs[index + 1]);
        }

        return shortOfBaseline * 100 > _scale.RangeMicrovolts * NotchPercent && GoesOnLater(index);
    }

    private static bool TurnsBackAtOnce(Limb limb, Limb next) =>
        next.Sign != limb.Sign
        && next.Slope * 2 > limb.Slope
        && next.Steepest - (limb.EndFine >> Timebase.FineBits) < LongestTurn;

    private bool GoesOnLater(int index)
    {
        Limb[] limbs = _finder.Limbs;
        for (int later = index + 1; later < _finder.Count; later++)
        {
            if (limbs[later].Sign == limbs[index].Sign)
            {
                return true;
            }
        }

        return false;
    }
}

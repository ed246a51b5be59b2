namespace QtPatch.Ecg;

/// <summary>
/// The T wave ends where its slope is down to a quarter of the steepest (Gowdar 2006, 3.2.5, which has a tenth; a
/// quarter is where cardiologists put it). If a U or P wave steepens the slope first, it ends at that shoulder.
/// </summary>
internal sealed class DerivativeThreshold : TEndLocator
{
    private int _steepest;
    private int _previous;

    protected override int Start(TWave wave, TLandmarks landmarks)
    {
        _steepest = _previous = Falls[landmarks.Steepest];
        return landmarks.Steepest + 1;
    }

    protected override int Visit(int i)
    {
        int fall = Falls[i], previous = _previous;
        if (fall * Limb.EndParts <= _steepest)
        {
            return Found(((i - 1) << Timebase.FineBits) + Timebase.Crossing(previous, fall, _steepest / Limb.EndParts));
        }

        if (fall > previous && previous * 100 < _steepest * Limb.ShoulderPercent)
        {
            return Found((i - 1) << Timebase.FineBits);
        }

        _previous = fall;
        return i + 1;
    }
}

namespace QtPatch.Ecg;

/// <summary>The T wave ends where the tangent at its steepest meets the baseline (Gowdar 2006, 2.1.3).</summary>
internal sealed class SlopeIntercept : TEndLocator
{
    public SlopeIntercept(TWave wave, IPacer pacer)
        : base(wave, pacer)
    {
    }

    public override QtStatus Locate(int peak, int steepest, Limb limb)
    {
        int height = Wave.Heights[steepest];
        return height > 0
            ? EndAt((steepest << Timebase.FineBits) + (height * TWave.FallGain * Timebase.Fine / Wave.Falls[steepest]))
            : QtStatus.FlatT;
    }
}

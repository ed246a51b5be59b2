namespace QtPatch.Ecg;

/// <summary>The T wave ends where the tangent at its steepest meets the baseline (Gowdar 2006, 2.1.3).</summary>
internal sealed class SlopeIntercept : TEndLocator
{
    protected override int Start(TWave wave, TLandmarks landmarks) => landmarks.Steepest;

    protected override int Visit(int i) => Heights[i] <= 0
        ? Refuse(QtStatus.FlatT)
        : Found((i << Timebase.FineBits) + (Heights[i] * (TWave.FallGain * Timebase.Fine) / Falls[i]));
}

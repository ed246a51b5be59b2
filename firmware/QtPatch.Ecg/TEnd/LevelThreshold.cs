namespace QtPatch.Ecg;

/// <summary>The T wave ends where it has fallen to a tenth of its height (Gowdar 2006, 2.1.1).</summary>
internal sealed class LevelThreshold : TEndLocator
{
    private const int Parts = 10;

    private int _level;

    public override int SamplesAfterEnd => 100 / Timebase.PeriodMs;

    protected override int Start(TWave wave, TLandmarks landmarks)
    {
        _level = Heights[landmarks.Peak] / Parts;
        return _level > 0 ? landmarks.Peak + 1 : Refuse(QtStatus.FlatT);
    }

    protected override int Visit(int i) => Heights[i] > _level
        ? i + 1
        : Found(((i - 1) << Timebase.FineBits) + Timebase.Crossing(Heights[i - 1], Heights[i], _level));
}

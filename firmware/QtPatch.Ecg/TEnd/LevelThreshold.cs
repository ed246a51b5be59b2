namespace QtPatch.Ecg;

/// <summary>The T wave ends where it has fallen to a tenth of its height (Gowdar 2006, 2.1.1).</summary>
internal sealed class LevelThreshold : TEndLocator
{
    private const int Parts = 10;

    public LevelThreshold(TWave wave, IPacer pacer)
        : base(wave, pacer)
    {
    }

    public override int SamplesAfterEnd => 100 / Timebase.PeriodMs;

    public override QtStatus Locate(int peak, int steepest, Limb limb)
    {
        short[] heights = Wave.Heights;
        int level = heights[peak] / Parts;
        if (level <= 0)
        {
            return QtStatus.FlatT;
        }

        for (int i = peak; i < Wave.Last; i++)
        {
            PaceAt(i);
            if (heights[i + 1] <= level)
            {
                return EndAt((i << Timebase.FineBits) + Timebase.Crossing(heights[i], heights[i + 1], level));
            }
        }

        return Unfinished;
    }
}

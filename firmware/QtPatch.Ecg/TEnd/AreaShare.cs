namespace QtPatch.Ecg;

/// <summary>
/// The T wave ends where 90 % of its area has passed (Gowdar 2006, 2.1.5). The area runs from the QRS to where the
/// last limb stops falling or meets the baseline, and counts on both sides of the baseline.
/// </summary>
internal sealed class AreaShare : TEndLocator
{
    private const int RemainingParts = 10;

    public AreaShare(TWave wave, IPacer pacer)
        : base(wave, pacer)
    {
    }

    public override int SamplesBeforePeak => AveragedBeat.Capacity;

    public override int SamplesAfterEnd => 40 / Timebase.PeriodMs;

    public override QtStatus Locate(int peak, int steepest, Limb limb)
    {
        short[] heights = Wave.Heights, falls = Wave.Falls;
        int i = Wave.First, last = Wave.Last;
        int area = Ints.Abs(heights[i]);
        while (i < last && (i <= steepest || (heights[i] > 0 && falls[i] > 0)))
        {
            PaceAt(i);
            i++;
            area += Ints.Abs(heights[i]);
        }

        int remaining = area / RemainingParts;
        if (remaining == 0)
        {
            return QtStatus.FlatT;
        }

        // Going back, a sample stands for the half period on each side of it.
        Pacer.Pace();
        int size = Ints.Abs(heights[i]);
        while (size < remaining)
        {
            PaceAt(i);
            remaining -= size;
            i--;
            size = Ints.Abs(heights[i]);
        }

        return EndAt((i << Timebase.FineBits) + (Timebase.Fine / 2) - (remaining * Timebase.Fine / size));
    }
}

namespace QtPatch.Ecg;

/// <summary>
/// The T wave ends where the line fitted to the 75 ms after its peak falls to 5 % of its height (Gowdar 2006, 3.2.4).
/// </summary>
internal sealed class LeastSquaresIntercept : TEndLocator
{
    private const int Span = 75 / Timebase.PeriodMs;
    private const int Points = Span + 1;
    private const int LevelParts = 20;

    // With x = 2 * offset - Span, the x sum to zero and their squares to this.
    private const int SquaresOfX = Points * ((Points * Points) - 1) / 3;

    public LeastSquaresIntercept(TWave wave, IPacer pacer)
        : base(wave, pacer)
    {
    }

    public override int SamplesAfterEnd => Span;

    public override QtStatus Locate(int peak, int steepest, Limb limb)
    {
        if (peak + Span > Wave.Last)
        {
            return Unfinished;
        }

        short[] heights = Wave.Heights;
        int sum = 0, moment = 0;
        for (int offset = 0; offset <= Span; offset++)
        {
            sum += heights[peak + offset];
            moment += ((2 * offset) - Span) * heights[peak + offset];
        }

        long aboveLevel = sum - (Points * heights[peak] / LevelParts);
        if (moment >= 0 || aboveLevel <= 0)
        {
            return QtStatus.FlatT;
        }

        long fromMiddleFine = aboveLevel * (SquaresOfX * Timebase.Fine) / (2L * Points * -moment);
        return fromMiddleFine > AveragedBeat.Capacity * Timebase.Fine
            ? QtStatus.FlatT
            : EndAt((((2 * peak) + Span) * (Timebase.Fine / 2)) + (int)fromMiddleFine);
    }
}

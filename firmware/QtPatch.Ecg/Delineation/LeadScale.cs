namespace QtPatch.Ecg;

/// <summary>
/// The height and steepness of one lead between the QRS and the next P wave, by which its limbs are judged.
/// </summary>
internal sealed class LeadScale : Job
{
    private const int SamplesPerStep = 36;

    private readonly TWave _wave;
    private int _pStart;
    private int _next;
    private int _lowest;
    private int _highest;

    public LeadScale(TWave wave) => _wave = wave;

    /// <summary>The last sample before the next P wave is likely to start.</summary>
    public int LastBeforeP { get; private set; }

    /// <summary>From the lowest point to the highest, baseline included.</summary>
    public int RangeMicrovolts => _highest - _lowest;

    public int SteepestSlope { get; private set; }

    public void SetBeat(int onsetMs, int rrMs) =>
        _pStart = (onsetMs + rrMs - Ints.Clamp(rrMs / 4, 100, 220)) / Timebase.PeriodMs;

    public Job Begin()
    {
        _next = _wave.First;
        LastBeforeP = Ints.Min(Ints.Max(_pStart, _next + (125 / Timebase.PeriodMs)), _wave.Last);
        _lowest = _highest = SteepestSlope = 0;
        return this;
    }

    public override Job? Step()
    {
        short[] heights = _wave.Heights, falls = _wave.Falls;
        int lowest = _lowest, highest = _highest, steepest = SteepestSlope;
        int end = Ints.Min(_next + SamplesPerStep, LastBeforeP);
        for (int i = _next; i < end; i += 3)
        {
            int height = heights[i], fall = falls[i];
            lowest = height < lowest ? height : lowest;
            highest = height > highest ? height : highest;
            steepest = fall > steepest ? fall : -fall > steepest ? -fall : steepest;
        }

        _lowest = lowest;
        _highest = highest;
        SteepestSlope = steepest;
        _next = end;
        return end < LastBeforeP ? this : Done;
    }
}

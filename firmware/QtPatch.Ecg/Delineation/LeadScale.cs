namespace QtPatch.Ecg;

/// <summary>
/// The height and steepness of one lead between the QRS and the next P wave, by which its limbs are judged.
/// </summary>
internal sealed class LeadScale
{
    // The next P wave is taken to begin a quarter of a cycle before its QRS, within these limits.
    private const int ShortestPrMs = 100;
    private const int LongestPrMs = 220;
    private const int FewestSamples = 125 / Timebase.PeriodMs;
    private const int Stride = 3;
    private const int SamplesPerPace = 16 * Stride;

    private readonly IPacer _pacer;

    public LeadScale(IPacer pacer) => _pacer = pacer;

    /// <summary>The last sample before the next P wave is likely to start.</summary>
    public int LastBeforeP { get; private set; }

    /// <summary>From the lowest point to the highest, baseline included.</summary>
    public int RangeMicrovolts { get; private set; }

    public int SteepestSlope { get; private set; }

    public void Measure(TWave wave, AveragedBeat beat)
    {
        _pacer.Pace();
        int pMs = beat.OnsetMs + beat.RrMs - Ints.Clamp(beat.RrMs / 4, ShortestPrMs, LongestPrMs);
        int first = wave.First;
        int last = Ints.Min(Ints.Max(pMs / Timebase.PeriodMs, first + FewestSamples), wave.Last);
        short[] heights = wave.Heights, falls = wave.Falls;
        int lowest = 0, highest = 0, steepest = 0;
        for (int i = first; i < last; i += Stride)
        {
            if ((i - first) % SamplesPerPace == 0)
            {
                _pacer.Pace();
            }

            int height = heights[i];
            int slope = falls[i] < 0 ? -falls[i] : falls[i];
            lowest = height < lowest ? height : lowest;
            highest = height > highest ? height : highest;
            steepest = slope > steepest ? slope : steepest;
        }

        LastBeforeP = last;
        RangeMicrovolts = highest - lowest;
        SteepestSlope = steepest;
    }
}

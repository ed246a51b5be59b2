namespace QtPatch.Ecg;

/// <summary>
/// The height and steepness of one lead between the QRS and the next P wave, by which its limbs are judged.
/// </summary>
internal sealed class LeadScale
{
    /// <summary>The samples are looked at this far apart.</summary>
    public const int Stride = 3;

    private const int FewestSamples = 125 / Timebase.PeriodMs;
    private const int SamplesPerPace = 14 * Stride;

    // For each sample looked at, the sum of the sizes of the heights before it.
    private readonly int[] _areas = new int[(AveragedBeat.Capacity / Stride) + 2];
    private readonly IPacer _pacer;
    private int _first;
    private int _count;

    public LeadScale(IPacer pacer) => _pacer = pacer;

    /// <summary>The last sample before the next P wave is likely to start.</summary>
    public int LastBeforeP { get; private set; }

    /// <summary>From the lowest point to the highest, baseline included.</summary>
    public int RangeMicrovolts { get; private set; }

    /// <summary>How far from the baseline it gets, on either side.</summary>
    public int TallestMicrovolts { get; private set; }

    public int SteepestSlope { get; private set; }

    /// <summary>Between the trace and the baseline, from the QRS to a sample, or to P if that is sooner.</summary>
    public int AreaUntil(int sample) => _areas[Ints.Min((sample - _first) / Stride, _count)];

    public void Measure(TWave wave, AveragedBeat beat)
    {
        _pacer.Pace();
        int first = wave.First;
        int last = Ints.Min(Ints.Max(TWaveCheck.NextPMs(beat) / Timebase.PeriodMs, first + FewestSamples), wave.Last);
        short[] heights = wave.Heights, falls = wave.Falls;
        int lowest = 0, highest = 0, steepest = 0, area = 0, count = 0;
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
            area += height < 0 ? -height : height;
            count++;
            _areas[count] = area;
        }

        _first = first;
        _count = count;
        LastBeforeP = last;
        RangeMicrovolts = highest - lowest;
        TallestMicrovolts = Ints.Max(highest, -lowest);
        SteepestSlope = steepest;
    }
}

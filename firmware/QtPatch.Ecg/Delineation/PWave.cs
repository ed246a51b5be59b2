namespace QtPatch.Ecg;

/// <summary>
/// Finds the P wave before the QRS of an averaged beat, in one lead. One cycle later it shows where the next P wave
/// begins, which tells that from a second hump of the T wave. A P wave that does not start from rest has a T under it.
/// </summary>
internal sealed class PWave
{
    // Its peak is the sharpest hump of about its width, this long before the QRS.
    private const int HalfWidth = 45 / Timebase.PeriodMs;
    private const int NearestPeak = 50 / Timebase.PeriodMs;
    private const int FurthestPeakMs = 230;
    private const int FurthestPeakPercentOfRr = 32;
    private const int LongestRise = 80 / Timebase.PeriodMs;

    // It begins where its slope is down to one part in this many, as a limb ends.
    private const int OnsetParts = 4;
    private const int RestSamples = 30 / Timebase.PeriodMs;
    private const int SmallestMicrovolts = 30;
    private const int FirstSample = RestSamples + 2;

    private readonly IPacer _pacer;

    public PWave(IPacer pacer) => _pacer = pacer;

    /// <summary>1 if it is upright, and -1 if it is inverted.</summary>
    public int Sign { get; private set; }

    /// <summary>From the beat's first sample.</summary>
    public int OnsetFine { get; private set; }

    /// <summary>How far its peak stands out.</summary>
    public int Microvolts { get; private set; }

    /// <summary>How far the trace falls towards the QRS after the peak.</summary>
    public int DropMicrovolts { get; private set; }

    /// <summary>The trace's height at the onset, and how far it moves in the 30 ms before.</summary>
    public int LevelMicrovolts { get; private set; }

    public int UnrestMicrovolts { get; private set; }

    /// <summary>Whether it stands out, starts from rest, and comes back about as far as it rose.</summary>
    public bool IsClear { get; private set; }

    public void Find(Trace trace, int qrsOnset, int rrMs)
    {
        short[] samples = trace.Samples;
        int furthestMs = Ints.Min(FurthestPeakMs, rrMs * FurthestPeakPercentOfRr / 100);
        int first = Ints.Max(qrsOnset - (furthestMs / Timebase.PeriodMs), FirstSample + 1);
        int peak = FindPeak(samples, first, Ints.Max(qrsOnset - NearestPeak, first));
        bool hasOnset = FindOnset(samples, peak);

        _pacer.Pace();
        int onset = OnsetFine >> Timebase.FineBits;
        int riseMicrovolts = Sign * (samples[peak] - samples[onset]);
        LevelMicrovolts = trace.HeightAt(onset);
        DropMicrovolts = Sign * trace.HeightAt(peak);
        UnrestMicrovolts = Ints.Abs(samples[onset] - samples[onset - RestSamples]);
        IsClear = hasOnset
            && Ints.Min(Microvolts, riseMicrovolts) >= SmallestMicrovolts
            && UnrestMicrovolts * 4 < riseMicrovolts
            && DropMicrovolts < 3 * riseMicrovolts;
    }

    private int FindPeak(short[] samples, int first, int last)
    {
        _pacer.Pace();
        int peak = last, sharpest = 0, size = 0;
        for (int i = first; i <= last; i += 2)
        {
            int hump = (2 * samples[i]) - samples[i - HalfWidth] - samples[i + HalfWidth];
            if (hump > size || -hump > size)
            {
                peak = i;
                sharpest = hump;
                size = hump < 0 ? -hump : hump;
            }
        }

        Sign = sharpest < 0 ? -1 : 1;
        Microvolts = size / 2;
        return peak;
    }

    /// <summary>Goes back over the rise. False if its slope does not ease within the length of a P wave.</summary>
    private bool FindOnset(short[] samples, int peak)
    {
        _pacer.Pace();
        int sign = Sign, steepest = 0, later = 0;
        int first = Ints.Max(peak - LongestRise, FirstSample);
        for (int i = peak - 1; i >= first; i--)
        {
            int slope = sign * (samples[i + 2] - samples[i - 2]);
            steepest = slope > steepest ? slope : steepest;
            if (slope * OnsetParts < steepest && peak - i > 4)
            {
                OnsetFine = ((i + 1) << Timebase.FineBits) - Timebase.Crossing(later, slope, steepest / OnsetParts);
                return true;
            }

            later = slope;
        }

        OnsetFine = first << Timebase.FineBits;
        return false;
    }
}

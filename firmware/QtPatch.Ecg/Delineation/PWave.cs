namespace QtPatch.Ecg;

/// <summary>Finds the P wave before the QRS of an averaged beat, which gives the PR interval.</summary>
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
    private const int ShortestPrMs = 80;
    private const int FirstSample = RestSamples + 2;

    private readonly IPacer _pacer;

    // The wave that was last found: 1 if upright or else -1, how far its peak stands out, and where it begins.
    private int _sign;
    private int _microvolts;
    private int _onsetFine;

    public PWave(IPacer pacer) => _pacer = pacer;

    /// <summary>By the lead with the largest clear P wave, in a beat that has a QT. Absent if there is none.</summary>
    public int PrMs(AveragedBeat average, Trace[] traces, int[] noiseFalls, int qrsOnsetFine)
    {
        int largestMicrovolts = 0, prMs = 0;
        for (int lead = 0; lead < traces.Length; lead++)
        {
            if ((average.LeadMask & (1 << lead)) != 0
                && FindClear(traces[lead], average.OnsetMs / Timebase.PeriodMs, average.RrMs)
                && _microvolts > Ints.Max(largestMicrovolts, noiseFalls[lead]))
            {
                largestMicrovolts = _microvolts;
                prMs = Timebase.FineToMs(qrsOnsetFine - _onsetFine);
            }
        }

        return prMs >= ShortestPrMs && average.QtMs + prMs < average.RrMs ? prMs : Measure.Absent;
    }

    /// <summary>Whether the wave stands out, starts from rest, and comes back about as far as it rose.</summary>
    private bool FindClear(Trace trace, int qrsOnset, int rrMs)
    {
        short[] samples = trace.Samples;
        int furthestMs = Ints.Min(FurthestPeakMs, rrMs * FurthestPeakPercentOfRr / 100);
        int first = Ints.Max(qrsOnset - (furthestMs / Timebase.PeriodMs), FirstSample + 1);
        int peak = FindPeak(samples, first, Ints.Max(qrsOnset - NearestPeak, first));
        if (!FindOnset(samples, peak))
        {
            return false;
        }

        _pacer.Pace();
        int onset = _onsetFine >> Timebase.FineBits;
        int riseMicrovolts = _sign * (samples[peak] - samples[onset]);
        return Ints.Min(_microvolts, riseMicrovolts) >= SmallestMicrovolts
            && Ints.Abs(samples[onset] - samples[onset - RestSamples]) * 4 < riseMicrovolts
            && _sign * trace.HeightAt(peak) < 3 * riseMicrovolts;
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

        _sign = sharpest < 0 ? -1 : 1;
        _microvolts = size / 2;
        return peak;
    }

    /// <summary>Goes back over the rise. False if its slope does not ease within the length of a P wave.</summary>
    private bool FindOnset(short[] samples, int peak)
    {
        _pacer.Pace();
        int sign = _sign, steepest = 0, later = 0;
        int first = Ints.Max(peak - LongestRise, FirstSample);
        for (int i = peak - 1; i >= first; i--)
        {
            int slope = sign * (samples[i + 2] - samples[i - 2]);
            steepest = slope > steepest ? slope : steepest;
            if (slope * OnsetParts < steepest && peak - i > 4)
            {
                _onsetFine = ((i + 1) << Timebase.FineBits) - Timebase.Crossing(later, slope, steepest / OnsetParts);
                return true;
            }

            later = slope;
        }

        return false;
    }
}

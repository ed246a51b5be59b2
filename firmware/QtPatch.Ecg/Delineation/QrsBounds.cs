using System;

namespace QtPatch.Ecg;

/// <summary>
/// Finds QRS onset and the J point on an averaged beat by derivative threshold (Gowdar 2006, 3.2.3), on the size of
/// the slope summed over the leads. Going outward from the steep part, the QRS lasts until the slope has stayed under
/// the threshold for 15 ms. The turn of a Q wave is shorter than that, so one rule serves with and without a Q.
/// </summary>
internal sealed class QrsBounds
{
    private const int Middle = AveragedBeat.AlignmentIndex;
    private const int First = Middle - (180 / Timebase.PeriodMs);
    private const int Last = Middle + (190 / Timebase.PeriodMs);
    private const int CoreReach = 80 / Timebase.PeriodMs;
    private const int QuietSamples = 15 / Timebase.PeriodMs;
    private const int SamplesPerPace = 16;

    // A Q wave begins sooner than this before the steep part. A P wave close to the QRS takes longer, and the lull
    // between the two lies within the shorter time.
    private const int LongestFaintStart = 70 / Timebase.PeriodMs;
    private const int FurthestLull = 40 / Timebase.PeriodMs;

    // Thresholds are a part of the steepest slope, plus a floor for each lead that a P wave's tail stays under.
    private const int OnsetParts = 26;
    private const int JParts = 12;
    private const int SteepParts = 3;
    private const int FloorMicrovolts = 6;

    // Microvolts over 10 ms. A QRS of 0.1 mV has about this much.
    private const int SmallestSlope = 20;

    private readonly short[] _slopes = new short[Last + 1];
    private readonly IPacer _pacer;

    public QrsBounds(IPacer pacer) => _pacer = pacer;

    /// <summary>Sets the marks of the QRS. False if it is too small to trust.</summary>
    public bool Find(AveragedBeat average, int[] noiseFalls, AverageMarks marks)
    {
        Array.Clear(_slopes, 0, _slopes.Length);
        marks.QrsSlope = 0;
        int floor = 0;
        for (int lead = 0; lead < noiseFalls.Length; lead++)
        {
            if ((average.LeadMask & (1 << lead)) != 0)
            {
                floor += FloorMicrovolts + (noiseFalls[lead] / 4);
                int slope = AddSlopes(average.Microvolts[lead]);
                if (slope > marks.QrsSlope)
                {
                    marks.QrsLead = lead;
                    marks.QrsSlope = slope;
                }
            }
        }

        // The onset is the mean of those at three thresholds, so that a faint Q cannot make it jump.
        int steepest = SteepestInCore();
        int steep = steepest / SteepParts;
        int steepStart = SteepEdge(-1, steep);
        int onsetThreshold = (steepest / OnsetParts) + floor;
        marks.OnsetFine = 0;
        for (int quarters = 3; quarters <= 5; quarters++)
        {
            marks.OnsetFine += FindOnset(steepStart, steep, onsetThreshold * quarters / 4) / 3;
        }

        marks.JFine = FindJ(SteepEdge(1, steep), (steepest / JParts) + floor);
        return marks.QrsSlope >= SmallestSlope;
    }

    /// <summary>Adds the size of one lead's slope to the sums, and returns the largest.</summary>
    private int AddSlopes(short[] samples)
    {
        short[] slopes = _slopes;
        int steepest = 0;
        for (int i = First; i <= Last; i++)
        {
            if ((i - First) % SamplesPerPace == 0)
            {
                _pacer.Pace();
            }

            int slope = samples[i + 1] - samples[i - 1];
            slope = slope < 0 ? -slope : slope;
            slopes[i] += (short)slope;
            steepest = slope > steepest ? slope : steepest;
        }

        return steepest;
    }

    private int SteepestInCore()
    {
        _pacer.Pace();
        short[] slopes = _slopes;
        int steepest = 0;
        for (int i = Middle - CoreReach; i <= Middle + CoreReach; i++)
        {
            if (slopes[i] > steepest)
            {
                steepest = slopes[i];
            }
        }

        return steepest;
    }

    private int FindOnset(int steepStart, int steep, int threshold)
    {
        _pacer.Pace();
        short[] slopes = _slopes;
        int first = steepStart, afterLull = steepStart;
        bool hasLull = false;
        for (int i = first - 1; i > First && first - i <= QuietSamples; i--)
        {
            if (slopes[i] >= steep)
            {
                // A wide QRS can be steep again beyond its core.
                first = steepStart = i;
                hasLull = false;
            }
            else if (slopes[i] > threshold)
            {
                first = i;
            }
            else if (steepStart - i <= FurthestLull)
            {
                afterLull = first;
                hasLull = true;
            }
        }

        bool hasRunIntoP = hasLull && steepStart - first > LongestFaintStart;
        return CrossingFine(hasRunIntoP ? afterLull : first, -1, threshold);
    }

    private int FindJ(int steepEnd, int threshold)
    {
        _pacer.Pace();
        short[] slopes = _slopes;
        int last = steepEnd;
        for (int i = last + 1; i < Last && i - last <= QuietSamples; i++)
        {
            last = slopes[i] > threshold ? i : last;
        }

        return CrossingFine(last, 1, threshold);
    }

    /// <summary>The outermost steep sample of the core, on one side.</summary>
    private int SteepEdge(int outward, int steep)
    {
        _pacer.Pace();
        int edge = Middle + (outward * CoreReach);
        while (_slopes[edge] < steep)
        {
            edge -= outward;
        }

        return edge;
    }

    private int CrossingFine(int inside, int outward, int threshold) =>
        (inside << Timebase.FineBits)
        + (outward * Timebase.Crossing(_slopes[inside], _slopes[inside + outward], threshold));
}

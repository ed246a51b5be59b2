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
        int onsetThreshold = (steepest / OnsetParts) + floor;
        marks.OnsetFine = 0;
        for (int quarters = 3; quarters <= 5; quarters++)
        {
            marks.OnsetFine += FindBound(-1, steepest, onsetThreshold * quarters / 4, First) / 3;
        }

        marks.JFine = FindBound(1, steepest, (steepest / JParts) + floor, Last);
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

    private int FindBound(int outward, int steepest, int threshold, int limit)
    {
        _pacer.Pace();
        short[] slopes = _slopes;
        int steep = steepest / SteepParts;
        int last = Middle + (outward * CoreReach);
        while (slopes[last] < steep)
        {
            last -= outward;
        }

        _pacer.Pace();
        for (int i = last + outward; i != limit && (i - last) * outward <= QuietSamples; i += outward)
        {
            last = slopes[i] > threshold ? i : last;
        }

        int crossing = Timebase.Crossing(slopes[last], slopes[last + outward], threshold);
        return (last << Timebase.FineBits) + (outward * crossing);
    }
}

namespace QtPatch.Ecg;

/// <summary>
/// The first or last steep slope of the QRS in one lead. A single beat's onset or J point is too faint to find in
/// noise, but it moves with the place where this slope falls to half, which is not.
/// </summary>
internal sealed class QrsEdge
{
    private const int ChooseWithinSamples = 80 / Timebase.PeriodMs;
    private const int CrossWithinSamples = 60 / Timebase.PeriodMs;

    // A slope is steep from one part in this many of the steepest in the QRS.
    private const int SteepParts = 4;

    private readonly int _outward;
    private int _index;
    private int _steepness;
    private int _markLessCrossing;

    /// <param name="outward">-1 for the onset, 1 for the J point.</param>
    public QrsEdge(int outward) => _outward = outward;

    /// <summary>Goes inward from the average's mark to the top of the first steep slope.</summary>
    public void Choose(short[] average, int markFine, int steepestSlope)
    {
        int threshold = steepestSlope / SteepParts;
        int i = markFine >> Timebase.FineBits;
        int slope = 0;
        for (int left = ChooseWithinSamples; left > 0; left--, i -= _outward)
        {
            int next = average[i + 1] - average[i - 1];
            if ((slope > threshold && next < slope) || (slope < -threshold && next > slope))
            {
                break;
            }

            slope = next;
        }

        _index = i + _outward;
        _steepness = slope;
        _markLessCrossing = Measure.Difference(markFine, Crossing(average, start: 0));
    }

    /// <summary>The mark on a single beat, as a fine position; absent if the beat lacks the slope.</summary>
    public int Find(Trace beat)
    {
        int crossing = Crossing(beat.Samples, beat.Start);
        return crossing == Measure.Absent || _markLessCrossing == Measure.Absent
            ? Measure.Absent
            : crossing + _markLessCrossing;
    }

    private int Crossing(short[] samples, int start)
    {
        int outward = _outward;
        int sign = _steepness < 0 ? -1 : 1;
        int half = _steepness * sign / 2;
        int inner = 0;
        for (int at = start + _index - outward, left = CrossWithinSamples; left > 0; left--, at += outward)
        {
            int slope = sign * (short)(samples[(at + 1) & Trace.Mask] - samples[(at - 1) & Trace.Mask]);
            if (slope <= half && inner > half)
            {
                int innerFine = (at - start - outward) << Timebase.FineBits;
                return innerFine + (outward * Timebase.Crossing(inner, slope, half));
            }

            inner = slope;
        }

        return Measure.Absent;
    }
}

namespace QtPatch.Ecg;

/// <summary>
/// The first or last steep slope of the QRS in one lead. A single beat's onset or J point is too faint to find in
/// noise, but it moves with the place where this slope falls to half, which is not.
/// </summary>
internal sealed class QrsEdge
{
    private const int Reach = 40 / Timebase.PeriodMs;

    private readonly int _outward;
    private int _lead;
    private int _index;
    private int _steepness;
    private int _markLessCrossing;

    /// <param name="outward">-1 for the onset, 1 for the J point.</param>
    public QrsEdge(int outward) => _outward = outward;

    /// <summary>Goes inward from the average's mark to the top of the first slope that passes a threshold.</summary>
    public void Choose(Trace[] average, int lead, int markFine, int threshold)
    {
        short[] samples = average[_lead = lead].Samples;
        int i = markFine >> Timebase.FineBits, slope = 0;
        for (int left = 2 * Reach; left > 0; left--, i -= _outward)
        {
            int next = samples[i + 1] - samples[i - 1];
            if ((slope > threshold && next < slope) || (slope < -threshold && next > slope))
            {
                break;
            }

            slope = next;
        }

        _index = i + _outward;
        _steepness = slope;
    }

    /// <summary>Notes how far the average's mark is from its own crossing.</summary>
    public void Calibrate(Trace[] average, int markFine)
    {
        int crossing = Crossing(average[_lead]);
        _markLessCrossing = crossing == Measure.Absent ? Measure.Absent : markFine - crossing;
    }

    /// <summary>The mark on a single beat, as a fine position; absent if the beat lacks the slope.</summary>
    public int Find(Trace[] beat)
    {
        int crossing = Crossing(beat[_lead]);
        return crossing == Measure.Absent || _markLessCrossing == Measure.Absent
            ? Measure.Absent
            : crossing + _markLessCrossing;
    }

    private int Crossing(Trace trace)
    {
        short[] samples = trace.Samples;
        int sign = _steepness < 0 ? -1 : 1, half = _steepness * sign / 2, inner = 0, outward = _outward;
        int start = trace.Start;
        for (int at = start + _index - outward, left = Reach + 4; left > 0; left--, at += outward)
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

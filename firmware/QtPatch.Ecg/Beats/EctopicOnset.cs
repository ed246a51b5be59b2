using System;

namespace QtPatch.Ecg;

/// <summary>
/// Finds the last sample before a premature QRS of another shape. In bigeminy the T wave before it often ends only
/// just in time, so a margin that would do for the widest QRS would hide most ends.
/// </summary>
internal sealed class EctopicOnset
{
    /// <summary>From the middle of a QRS to a sample that is before it, however wide it is.</summary>
    public const int SafeOffset = -130 / Timebase.PeriodMs;

    // Such a QRS starts slowly, up to this long before its slope reaches one part in this many of its steepest.
    private const int SlowStart = 25 / Timebase.PeriodMs;
    private const int SteepParts = 4;

    private const int Stride = 2;
    private const int Mask = LeadFilter.HistoryMask;

    private readonly LeadFilter[] _leads;
    private readonly IPacer _pacer;
    private readonly int[] _slopes = new int[(-SafeOffset / Stride) + 4];

    public EctopicOnset(LeadFilter[] leads, IPacer pacer)
    {
        _leads = leads;
        _pacer = pacer;
    }

    /// <param name="index">The middle of the QRS.</param>
    public int Before(int index)
    {
        int first = index + SafeOffset;
        int threshold = MeasureSlopes(first) / SteepParts;
        _pacer.Pace();
        int step = 0;
        while (_slopes[step] < threshold)
        {
            step++;
        }

        return first + Ints.Max((step * Stride) - SlowStart, 0);
    }

    /// <summary>Adds up the leads' slopes at every second sample from one on, and returns the steepest.</summary>
    private int MeasureSlopes(int first)
    {
        int[] slopes = _slopes;
        int steepest = 0;
        Array.Clear(slopes, 0, slopes.Length);
        foreach (LeadFilter lead in _leads)
        {
            _pacer.Pace();
            short[] history = lead.History;
            for (int step = 0, i = first; step < slopes.Length; step++, i += Stride)
            {
                int slope = (short)(history[(i + Stride) & Mask] - history[i & Mask]);
                slopes[step] += slope < 0 ? -slope : slope;
                steepest = slopes[step] > steepest ? slopes[step] : steepest;
            }
        }

        return steepest;
    }
}

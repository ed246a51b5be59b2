namespace QtPatch.Ecg;

/// <summary>
/// Judges the T wave of beats that a premature one cuts short, as in bigeminy. What looks like its end may be a notch,
/// or the turn between two lobes, with the rest of the wave under the premature beat.
/// </summary>
internal static class CutOffWave
{
    // An end is believed if the trace is seen at rest for the shorter time, or if a second hump would have had room.
    private const int ShortestRest = 30 / Timebase.PeriodMs;
    private const int LongestHump = 200 / Timebase.PeriodMs;

    // Shares of the lead's range.
    private const int RestPercent = 30;
    private const int HighPercent = 50;

    // A T wave takes at least one part in this many of the time up to its peak to fall again.
    private const int FallParts = 4;

    // The slow start of the premature QRS may reach this far into the beat, and must not pass for a high T wave.
    private const int SlurredStart = 30 / Timebase.PeriodMs;

    private const int Stride = 2;

    /// <param name="end">The sample at which the wave seems to end.</param>
    /// <param name="last">The last sample before the premature beat.</param>
    public static bool MayGoOn(Trace trace, int end, int last, int rangeMicrovolts)
    {
        if (last - end >= LongestHump)
        {
            return false;
        }

        int atLast = trace.HeightAt(last);
        bool moves = Ints.Abs(atLast - trace.HeightAt(end)) * 100 > rangeMicrovolts * RestPercent;
        bool isHigh = Ints.Abs(atLast) * 100 > rangeMicrovolts * RestPercent;
        return last - end < ShortestRest || moves || isHigh;
    }

    /// <summary>The wave lasts at least while it is high. If it still is at the cut, it needs time to fall.</summary>
    public static int SoonestEndMs(Trace trace, AveragedBeat average, int first, int rangeMicrovolts, IPacer pacer)
    {
        int last = average.Length - 1;
        for (int i = last; i > first; i -= Stride)
        {
            pacer.Pace();
            int heightPercent = Ints.Min(100 * Ints.Abs(trace.HeightAt(i)) / rangeMicrovolts, 100);
            int earlierPercent = 100 * Ints.Abs(trace.HeightAt(i - SlurredStart)) / rangeMicrovolts;
            if (heightPercent > HighPercent && earlierPercent > RestPercent)
            {
                // Where the fall can be seen, it is already under way.
                int atMs = i * Timebase.PeriodMs;
                int fallMs = (atMs - average.OnsetMs) * heightPercent / (100 * FallParts);
                return i == last ? atMs + fallMs : atMs + (fallMs / 2);
            }
        }

        return first * Timebase.PeriodMs;
    }
}

using QtPatch.Ecg;

namespace QtPatch.Report;

/// <summary>The exact median of any number of intervals, in fixed memory.</summary>
internal sealed class Histogram
{
    private const int LongestMs = 10_000;

    private readonly int[] _counts = new int[LongestMs + 1];
    private long _total;

    /// <summary>The upper of the two middle values when their number is even; null when there are none.</summary>
    public int? Median
    {
        get
        {
            long seen = 0;
            int index = Array.FindIndex(_counts, count => (seen += count) * 2 > _total);
            return index < 0 ? null : index;
        }
    }

    public void Add(int intervalMs)
    {
        if (intervalMs != Measure.Absent)
        {
            _counts[Math.Clamp(intervalMs, 0, LongestMs)]++;
            _total++;
        }
    }
}

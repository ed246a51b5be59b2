using QtPatch.Ecg;

namespace QtPatch.Results;

/// <summary>The exact median of any number of whole values, in memory that does not grow with their number.</summary>
public sealed class Histogram
{
    private readonly SortedDictionary<int, long> _countsByMs = [];

    public long Count { get; private set; }

    /// <summary>Halfway between the two middle values when their number is even; null when there are none.</summary>
    public double? Median => Count == 0 ? null : (ValueAt((Count - 1) / 2) + ValueAt(Count / 2)) / 2.0;

    /// <summary>The median in whole milliseconds. A half is rounded up, so that a QT is never shown shorter.</summary>
    public int? WholeMedian => Median is double ms ? (int)Math.Ceiling(ms) : null;

    public int? Max => Count == 0 ? null : ValueAt(Count - 1);

    /// <summary>Leaves out what is absent.</summary>
    public void Add(int intervalMs)
    {
        if (intervalMs != Measure.Absent)
        {
            _countsByMs[intervalMs] = _countsByMs.GetValueOrDefault(intervalMs) + 1;
            Count++;
        }
    }

    private int ValueAt(long rank)
    {
        long seen = 0;
        foreach ((int ms, long count) in _countsByMs)
        {
            seen += count;
            if (seen > rank)
            {
                return ms;
            }
        }

        throw new ArgumentOutOfRangeException(nameof(rank));
    }
}

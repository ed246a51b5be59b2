using QtPatch.Ecg;

namespace QtPatch.Analysis;

/// <summary>The exact median of any number of intervals, in memory that does not grow with their number.</summary>
internal sealed class MsHistogram
{
    private readonly SortedDictionary<int, long> _counts = [];

    public long Count { get; private set; }

    public double? Median => Count == 0 ? null : (ValueAt((Count - 1) / 2) + ValueAt(Count / 2)) / 2.0;

    /// <summary>Leaves out what is absent.</summary>
    public void Add(int ms)
    {
        if (ms != Measure.Absent)
        {
            _counts[ms] = _counts.GetValueOrDefault(ms) + 1;
            Count++;
        }
    }

    private int ValueAt(long rank) => _counts.First(bin => (rank -= bin.Value) < 0).Key;
}

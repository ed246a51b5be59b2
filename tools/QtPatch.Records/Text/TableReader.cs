namespace QtPatch.Records.Text;

/// <summary>Streams some columns of a table that has been scanned.</summary>
/// <param name="gaps">Each row that follows a gap, in order, and the samples missing before it.</param>
internal sealed class TableReader(
    Leads leads, IEnumerable<Line> rows, (int Index, double Factor)[] columns, List<(long Row, long Samples)> gaps)
    : SampleReader(leads)
{
    private readonly string _path = leads.Recording.Path;
    private readonly IEnumerator<Line> _rows = rows.GetEnumerator();
    private long _nextRow;
    private int _nextGap;
    private long _gapLeft;

    private protected override void Close() => _rows.Dispose();

    private protected override void Fill(double[][] block, int count)
    {
        for (int sample = 0; sample < count; sample++)
        {
            if (_nextGap < gaps.Count && gaps[_nextGap].Row == _nextRow)
            {
                _gapLeft = gaps[_nextGap++].Samples;
            }

            Line? row = NextRow();
            for (int lead = 0; lead < columns.Length; lead++)
            {
                (int index, double factor) = columns[lead];
                block[lead][sample] = row is { } cells ? Cell.Number(cells[index]) * factor : double.NaN;
            }
        }
    }

    /// <summary>Null within a gap.</summary>
    private Line? NextRow()
    {
        if (_gapLeft > 0)
        {
            _gapLeft--;
            return null;
        }

        _nextRow++;
        return _rows.MoveNext() ? _rows.Current : throw new RecordException(_path, "became shorter while it was read");
    }
}

namespace QtPatch.Records.Text;

/// <summary>Streams some columns of a table that has been scanned.</summary>
/// <param name="gaps">Each row that follows a gap, in order, and the samples missing before it.</param>
internal sealed class TableReader(
    Leads leads, IEnumerable<Line> rows, Func<Line, double>[] columns, List<(long Row, long Samples)> gaps)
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
        for (int filled = 0; filled < count;)
        {
            int missing = (int)TakeGap(count - filled);
            Line row = missing > 0 ? default : NextRow();
            for (int lead = 0; lead < columns.Length; lead++)
            {
                block[lead].AsSpan(filled, Math.Max(1, missing)).Fill(missing > 0 ? double.NaN : columns[lead](row));
            }

            filled += Math.Max(1, missing);
        }
    }

    private protected override void Advance(long samples)
    {
        while ((samples -= TakeGap(samples)) > 0)
        {
            NextRow();
            samples--;
        }
    }

    private long TakeGap(long most)
    {
        while (_nextGap < gaps.Count && gaps[_nextGap].Row == _nextRow)
        {
            _gapLeft += gaps[_nextGap++].Samples;
        }

        long samples = Math.Min(_gapLeft, most);
        _gapLeft -= samples;
        return samples;
    }

    private Line NextRow()
    {
        _nextRow++;
        return _rows.MoveNext() ? _rows.Current : throw new RecordException(_path, "became shorter while it was read");
    }
}

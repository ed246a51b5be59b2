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
        for (int filled = 0; filled < count;)
        {
            if (_nextGap < gaps.Count && gaps[_nextGap].Row == _nextRow)
            {
                _gapLeft = gaps[_nextGap++].Samples;
            }

            filled += _gapLeft > 0 ? FillGap(block, filled, count - filled) : FillRow(block, filled);
        }
    }

    private int FillGap(double[][] block, int at, int room)
    {
        int samples = (int)Math.Min(_gapLeft, room);
        Array.ForEach(block, lead => lead.AsSpan(at, samples).Fill(double.NaN));
        _gapLeft -= samples;
        return samples;
    }

    private int FillRow(double[][] block, int at)
    {
        if (!_rows.MoveNext())
        {
            throw new RecordException(_path, "became shorter while it was read");
        }

        Line row = _rows.Current;
        for (int lead = 0; lead < columns.Length; lead++)
        {
            block[lead][at] = Cell.Number(row[columns[lead].Index]) * columns[lead].Factor;
        }

        _nextRow++;
        return 1;
    }
}

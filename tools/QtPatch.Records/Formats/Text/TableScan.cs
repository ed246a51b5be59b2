using QtPatch.Records.Reading;
using static System.FormattableString;

namespace QtPatch.Records.Text;

/// <summary>A first pass over a whole table, so that its rate and length are known and every cell is checked.</summary>
internal sealed class TableScan
{
    private const int FirstRows = 32_768;
    private const int FirstCells = 200_000;

    private readonly Dictionary<SignalColumn, SignalShape> _shapes;

    public TableScan(TableLayout layout, double? statedRateHz, Action<string> note)
    {
        int[] all = [.. Enumerable.Range(0, layout.Headings.Count)];
        int rowsHeld = Math.Min(FirstRows, FirstCells / all.Length);
        List<Line> firstRows = [.. TableRows.Read(layout, isTimed: true).Take(rowsHeld)];
        Limits.CheckDuration(layout.Path, firstRows.Count);
        RowOrder.CheckLeadsAreColumns(layout, firstRows);
        int[] times = Array.FindAll(all, column => TimeColumn.IsOne(layout, firstRows, column));
        int[] others = [.. all.Except(times)];
        RowOrder.CheckSamplesAreRows(layout, firstRows, others);

        TimeColumn? time = new TimeChoice(layout, statedRateHz, note).Among(times, firstRows);
        double roughRateHz = time?.RateHz ?? statedRateHz ?? throw LacksRate(layout);
        if (roughRateHz < TimeColumn.LowestUsualRateHz)
        {
            throw new RecordException(
                layout.Path, Invariant($"has {roughRateHz:G3} rows a second; an ECG needs {Limits.LowestEcgRateHz}"));
        }

        Stamps = time is null ? null : new StampFit(layout.Path, time);
        Columns = [.. others.Select(column => new SignalColumn(column, HeadingOf(column)))];
        var passedOver = new PassedOver();
        foreach (Line row in TableRows.Read(layout, isTimed: time is not null, passedOver))
        {
            Stamps?.Add(Rows, row);
            foreach (SignalColumn column in Columns)
            {
                column.Add(row);
            }

            Rows++;
        }

        passedOver.Tell(Rows, note);
        RateHz = Stamps?.Finish(Rows, statedRateHz) ?? roughRateHz;
        Limits.CheckRate(layout.Path, RateHz);
        _shapes = SurveyColumns(TableRows.Read(layout, isTimed: time is not null));

        Heading HeadingOf(int column) => others.Length == 1 && layout.Headings[column].Name == ""
            ? layout.Headings[column] with { Name = layout.Preamble.Lead ?? "" }
            : layout.Headings[column];
    }

    public long Rows { get; }

    public double RateHz { get; }

    /// <summary>Null if no column places the rows in time.</summary>
    public StampFit? Stamps { get; }

    public SignalColumn[] Columns { get; }

    public SignalShape ShapeOf(SignalColumn column) => _shapes[column];

    private static RecordException LacksRate(TableLayout layout) => new(
        layout.Path,
        layout.Preamble.TooLowRateNote is { } note
            ? $"{Excerpt.Of(note)} is under the {Limits.LowestEcgRateHz} Hz of an ECG; if wrong, give --rate HZ"
            : "does not say its sampling rate; give it with --rate HZ");

    private Dictionary<SignalColumn, SignalShape> SurveyColumns(IEnumerable<Line> table)
    {
        Func<Line, double>[] values = Array.ConvertAll(Columns, column => column.Reader(factor: 1));
        using IEnumerator<Line> rows = table.GetEnumerator();
        return Columns.Zip(Survey.Of(Array.ConvertAll(Columns, column => column.Name), RateHz, Read)).ToDictionary();

        int Read(double[][] block)
        {
            int count = 0;
            for (; block.Length > 0 && count < block[0].Length && rows.MoveNext(); count++)
            {
                for (int column = 0; column < block.Length; column++)
                {
                    block[column][count] = values[column](rows.Current);
                }
            }

            return count;
        }
    }
}

using QtPatch.Records.Reading;

namespace QtPatch.Records.Text;

/// <summary>How a text file holds its table, found from its first lines.</summary>
internal sealed class TableLayout
{
    private const int ProbeLines = 1000;
    private const int ProbeCharacters = 4 << 20;

    public TableLayout(string path)
    {
        Path = path;
        List<Line> probe = ReadProbe(path);

        // Whatever stands above the table, the later lines are rows of it.
        List<Line> rows =
            [.. probe.Skip(probe.Count / 2).Where(line => !line.IsComment && line.Text.Any(char.IsDigit))];
        Separator = Separator.Detect([.. rows.Select(row => row.Text)]);
        (probe, rows) = (probe.ConvertAll(Split), rows.ConvertAll(Split));
        int width = rows.Select(row => row.Width).DefaultIfEmpty().Max();
        if (width > Limits.Signals)
        {
            throw new RecordException(path, $"has {width} columns; the limit is {Limits.Signals}, with a row a sample");
        }

        int[] numeric = [.. Enumerable.Range(0, width).Where(column => IsMostlyValues(rows, column))];
        int firstRow = probe.FindIndex(line => !line.IsComment
            && numeric.Any(column => line[column] != "") && !numeric.Any(column => Cell.IsText(line[column])));
        if (firstRow < 0)
        {
            throw new RecordException(
                path, $"has no rows of numbers; line {probe[^1].Number} is {Excerpt.Of(probe[^1].Text)}");
        }

        var header = HeaderRow.Find(probe[..firstRow], probe[firstRow], Separator, width);
        FirstLine = header is null ? probe[firstRow].Number : header.LastLine + 1;
        Headings = header?.Headings ?? [.. Enumerable.Repeat(Heading.None, width)];
        Preamble = Preamble.Of([.. probe[..firstRow].Select(line => line.Text)]);
        if (header is null && Separator.IsComma && rows.Any(row => row.Cells.Skip(1).Any(Separator.IsHalfANumber))
            && !rows.Any(row => row.Text.Contains('.')))
        {
            throw new RecordException(path, "commas both divide the cells and mark decimals; save it with semicolons");
        }
    }

    public string Path { get; }

    public Separator Separator { get; }

    /// <summary>The number of the line at which the rows start.</summary>
    public long FirstLine { get; }

    /// <summary>One for each column, with or without a header.</summary>
    public IReadOnlyList<Heading> Headings { get; }

    public Preamble Preamble { get; }

    private Line Split(Line line) => line with { Cells = Separator.Split(line.Text) };

    private static bool IsMostlyValues(List<Line> rows, int column) =>
        rows.Count(row => Cell.IsValue(row[column])) > rows.Count(row => Cell.IsText(row[column]));

    private static List<Line> ReadProbe(string path)
    {
        using var lines = new TextLines(path);
        List<Line> probe = [];
        int characters = 0;
        while (probe.Count < ProbeLines && characters < ProbeCharacters && lines.Read() is { } text)
        {
            if (text.Count(c => c < '\t') > 1)
            {
                throw new RecordException(path, "is not a WFDB header, an EDF or BDF file, or text");
            }

            if (text.Any(char.IsLetterOrDigit))
            {
                probe.Add(new Line(lines.Number, text, []));
                characters += text.Length;
            }
        }

        return probe.Count > 0 ? probe : throw new RecordException(path, "is empty");
    }
}

using QtPatch.Records.Reading;

namespace QtPatch.Records.Text;

/// <summary>How a text file holds its table, found from its first lines.</summary>
internal sealed class TableLayout
{
    private const int JudgedRows = 500;
    private const int ProbeLines = Limits.NoteLines + JudgedRows + 2;
    private const int ProbeCharacters = 4 << 20;
    private const int LinesPerGarbled = 50;

    private readonly IEnumerable<string>? _madeLines;
    private readonly ILogForm? _log;

    public TableLayout(string path)
    {
        Path = path;
        _madeLines = SamplesInRows.AsTable(path);
        List<Line> probe = ReadProbe();
        _log = _madeLines is null ? LogFormOf([.. LaterRows(probe).Select(row => row.Text)]) : null;
        probe = _log is null ? probe : ReadProbe();

        Preamble? watch = WatchExport.PreambleOf(probe);
        Separator = FindSeparator(LaterRows(probe), isOneColumn: watch is not null);
        probe = probe.ConvertAll(line => line with { Cells = Separator.Split(line.Text) });
        List<Line> rows = LaterRows(probe);
        int width = UsualWidth(rows);
        int firstRow = FindFirstRow(probe, rows, width);
        List<Line> notes = probe[..firstRow];

        HeaderRow? header = watch is null && _log is null ? FindHeader(probe, firstRow, width) : null;
        Headings = HeadingsOf(notes, header, width);
        FirstLine = header is null ? probe[firstRow].Number : header.LastLine + 1;
        DamagedFirstRow = header is null && notes is [.., var last] && MayBeRow(last, width) ? last : null;
        Preamble = watch ?? Preamble.Of([.. notes.Select(line => line.Text)]);
        IsLog = watch is null && header?.Headings.Any(heading => heading.IsFamiliar) != true;
        if (header is null && Separator.IsComma && AreSplitAtDecimalCommas(rows))
        {
            throw new RecordException(path, "commas both divide the cells and mark decimals; save it with semicolons");
        }
    }

    public string Path { get; }

    public Separator Separator { get; }

    /// <summary>The number of the line at which the rows start.</summary>
    public long FirstLine { get; }

    /// <summary>The line before them, if it looks like a row but cannot be read as one.</summary>
    public Line? DamagedFirstRow { get; }

    /// <summary>One for each column, with or without a header.</summary>
    public IReadOnlyList<Heading> Headings { get; }

    public Preamble Preamble { get; }

    /// <summary>Without a header it may be a program's output, with messages between the rows.</summary>
    public bool IsLog { get; }

    /// <summary>The lines of the table, which are the file's own unless it has another form.</summary>
    public ILines OpenLines()
    {
        if (_madeLines is not null)
        {
            return new MadeLines(_madeLines);
        }

        return _log is null ? new TextLines(Path) : new LogLines(new TextLines(Path), _log);
    }

    private static ILogForm? LogFormOf(string[] rows) => SerialLog.Detect(rows) ?? (ILogForm?)FramedValues.Detect(rows);

    private static bool AreSplitAtDecimalCommas(List<Line> rows) =>
        rows.Any(row => row.Cells.Skip(1).Any(Separator.IsFraction) || HasTenthsAfterMinusZero(row, rows))
        && !rows.Any(row => row.Text.Contains('.'));

    /// <summary>
    /// "-0" alone is a rounded number. It is half of one if the next column holds every single digit.
    /// </summary>
    private static bool HasTenthsAfterMinusZero(Line row, List<Line> rows) =>
        Array.IndexOf(row.Cells, "-0") is >= 0 and int column
        && rows.Select(other => other[column + 1]).Distinct().Order().SequenceEqual("0123456789".Select(char.ToString));

    private static bool MayBeRow(Line line, int width) => !line.IsComment && !Preamble.IsFact(line.Text)
        && (Cell.StartsAsNumber(line[0]) || (line.Width == width && line.Cells.Any(Cell.IsValue)));

    /// <summary>Whatever stands above the table, the later lines are rows of it.</summary>
    private static List<Line> LaterRows(List<Line> probe) =>
    [
        .. probe.TakeLast(Math.Min(JudgedRows, (probe.Count + 1) / 2))
            .Where(line => !line.IsComment && line.Text.Any(char.IsDigit)),
    ];

    private static bool IsMostlyValues(List<Line> rows, int column) =>
        rows.Count(row => Cell.IsValue(row[column])) > rows.Count(row => Cell.IsText(row[column]));

    private Separator FindSeparator(List<Line> rows, bool isOneColumn)
    {
        bool isRewritten = _madeLines is not null || _log is not null;
        bool hasDecimalCommas = isOneColumn && rows.TrueForAll(row => Cell.IsValue(row.Text));
        return isRewritten || hasDecimalCommas ? new Separator('\t') : Separator.Detect([.. rows.Select(r => r.Text)]);
    }

    private HeaderRow? FindHeader(List<Line> probe, int firstRow, int width) =>
        BiopacNotes.Header(probe, width) ?? HeaderRow.Find(probe[..firstRow], probe[firstRow], Separator, width);

    private Heading[] HeadingsOf(List<Line> notes, HeaderRow? header, int width)
    {
        Heading[]? described = _log?.Headings ?? OpenSignalsNotes.Headings(notes);
        return described?.Length == width
            ? described
            : ChannelNotes.Apply(notes, header?.Headings ?? [.. Enumerable.Repeat(Heading.None, width)]);
    }

    /// <summary>That of the widest row. A log's messages do not count.</summary>
    private int UsualWidth(List<Line> rows)
    {
        List<Line> numeric = rows.FindAll(row => !Cell.IsText(row[0]));
        int width = (2 * numeric.Count > rows.Count ? numeric : rows).Select(row => row.Width).DefaultIfEmpty().Max();
        return width <= Limits.Signals
            ? width
            : throw new RecordException(Path, $"has {width} columns; the limit is {Limits.Signals}");
    }

    private int FindFirstRow(List<Line> probe, List<Line> rows, int width)
    {
        int[] numeric = [.. Enumerable.Range(0, width).Where(column => IsMostlyValues(rows, column))];
        int firstRow = probe.FindIndex(line => !line.IsComment
            && numeric.Any(column => line[column] != "") && !numeric.Any(column => Cell.IsText(line[column]))
            && (_log is null || line.Width == width));
        string limit = probe.Count > Limits.NoteLines ? $" within the limit of {Limits.NoteLines} lines of notes" : "";
        return firstRow is >= 0 and <= Limits.NoteLines + 1 ? firstRow : throw new RecordException(
            Path, $"has no rows of numbers{limit}; line {probe[^1].Number} is {Excerpt.Of(probe[^1].Text)}");
    }

    private List<Line> ReadProbe()
    {
        using ILines lines = OpenLines();
        List<Line> probe = [];
        (int characters, int garbledLines) = (0, 0);
        while (probe.Count < ProbeLines && characters < ProbeCharacters && lines.Read() is { } text)
        {
            characters += text.Length;
            if (text.Count(c => c < '\t') > 1)
            {
                garbledLines++;
            }
            else if (text.Any(char.IsLetterOrDigit) && !SerialLog.SaysNoSignal(text) && !RepeatsWords(text))
            {
                probe.Add(new Line(lines.Number, text, []));
            }
        }

        // A board that starts up at another baud rate garbles a few lines of its log.
        if (LinesPerGarbled * garbledLines > probe.Count)
        {
            throw new RecordException(Path, $"is not {RecordFormat.Names}");
        }

        return probe.Count > 0 ? probe : throw new RecordException(Path, "is empty");

        // A message that stands for lost samples could fill the whole probe.
        bool RepeatsWords(string text) => probe is [.., var last] && last.Text == text && SerialLog.IsWords(text);
    }
}

using System.Text.RegularExpressions;
using QtPatch.Records.Reading;

namespace QtPatch.Records.Text;

/// <summary>
/// Turns a file whose samples stand side by side into a table with a row for each: a line for each signal, a whole
/// recording in one cell, or a packet in a cell of each row. Unlike other files, its text is held in memory.
/// </summary>
internal sealed partial class SamplesInRows
{
    private const int MostSignals = 16;
    private const int OpeningCharacters = 1 << 17;

    // Stands for the samples while the rest of their line is split into cells.
    private const string Place = "samples";

    private readonly string _path;
    private readonly List<string> _notes = [];
    private readonly ReadOnlyMemory<char> _text;
    private readonly SampleList? _first;
    private readonly int _listCount;
    private readonly int _firstLength;
    private readonly bool _areOfOneLength = true;

    private SamplesInRows(string path, int bytes)
    {
        _path = path;
        using StreamReader reader = TextLines.OpenText(path);
        char[] text = new char[bytes];
        _text = text.AsMemory(0, reader.ReadBlock(text)).TrimEnd("\r\n");
        foreach ((int number, ReadOnlyMemory<char> line, bool isLast) in Lines())
        {
            if (SampleList.In(line, above: _notes.LastOrDefault("")) is { } list)
            {
                int length = CheckedLength(list, number);
                (_first, _firstLength) = _listCount++ == 0 ? (list, length) : (_first, _firstLength);
                _areOfOneLength &= length == _firstLength;
            }
            else if (_first is null && Word().IsMatch(line.Span))
            {
                _notes.Add(_notes.Count < Limits.NoteLines && line.Length <= Limits.LineCharacters
                    ? line.ToString()
                    : throw Mixed());
            }
            else if (line.Span.ContainsAnyInRange('0', '9') && !isLast)
            {
                throw new RecordException(path, $"line {number} holds no list of samples, as those above it do");
            }
        }
    }

    private SampleList First => _first ?? throw Mixed();

    private IEnumerable<SampleList> Lists =>
        Lines().Select(line => SampleList.In(line.Text, above: _notes.LastOrDefault(""))).OfType<SampleList>();

    /// <summary>The table's lines, with tabs between cells. Null for a file that has a row for each sample.</summary>
    public static IEnumerable<string>? AsTable(string path)
    {
        string opening = TextLines.Opening(path, OpeningCharacters);
        string[] lines = [.. opening.Split('\r', '\n').Where(line => line.Any(char.IsDigit))];

        // The opening may end inside a long cell, which is then closed for the test.
        string[] last = lines.Length == 0 ? [] : [lines[^1], lines[^1] + '"', lines[^1] + ']'];
        if (!last.Concat(lines.TakeLast(2)).Any(line => SampleList.In(line.AsMemory()) is not null))
        {
            return null;
        }

        long bytes = new FileInfo(RealPath.Of(path)).Length;
        SamplesInRows file = bytes <= Limits.SideBySideBytes ? new(path, (int)bytes) : throw new RecordException(
            path,
            $"its samples stand side by side, which is read up to {Limits.SideBySideBytes >> 20} MB; "
                + "save it with a row for each sample");
        return file.First.IsInCell ? file.FromCells() : file.FromWholeLines();
    }

    private IEnumerable<(int Number, ReadOnlyMemory<char> Text, bool IsLast)> Lines()
    {
        ReadOnlyMemory<char> rest = _text;
        for (int number = 1; !rest.IsEmpty; number++)
        {
            int length = rest.Span.IndexOfAny('\r', '\n') is >= 0 and int lineEnd ? lineEnd : rest.Length;
            yield return (number, rest[..length], length == rest.Length);
            rest = rest[Math.Min(rest.Length, length + (rest.Span[length..].StartsWith("\r\n") ? 2 : 1))..];
        }
    }

    private RecordException Mixed() =>
        new(_path, "mixes lists of samples with other rows; save it with a row a sample");

    private int CheckedLength(SampleList list, int lineNumber)
    {
        int length = 0;
        foreach (string sample in list.Samples)
        {
            length++;
            if (Cell.IsText(sample))
            {
                throw new RecordException(
                    _path, $"line {lineNumber}, sample {length}: {Excerpt.Of(sample)} is not a number");
            }
        }

        return length;
    }

    private IEnumerable<string> FromWholeLines()
    {
        if (_listCount > MostSignals || !_areOfOneLength)
        {
            throw new RecordException(
                _path,
                $"has {_firstLength} columns, and the limit is {Limits.Signals}; a lead in each line is read for up to "
                    + $"{MostSignals} lines of equal length, and it has {_listCount}");
        }

        SampleList[] lists = [.. Lists];
        IEnumerable<string> names = lists.Select((list, index) =>
            list.Before.Span.Trim("\"[ ") is { IsEmpty: false } name ? name.ToString() : $"signal {index}");
        IEnumerable<string> rows = lists.Select(list => list.Samples)
            .Aggregate((left, right) => left.Zip(right, (cells, cell) => $"{cells}\t{cell}"));
        return _notes.Append(string.Join('\t', names)).Concat(rows);
    }

    private IEnumerable<string> FromCells()
    {
        if (_listCount > 1 && _firstLength > Limits.Signals)
        {
            throw new RecordException(
                _path,
                $"holds {_listCount} recordings, each with its samples in one cell; "
                    + "save the header and one row to a file of their own");
        }

        var separator = Separator.Detect([WithoutSamples(First)]);
        string[] cells = separator.Split(WithoutSamples(First));
        string[] names = _notes.Count > 0 ? separator.Split(_notes[^1]) : [];
        names = names.Length == cells.Length ? names : [];
        string name = names.ElementAtOrDefault(Array.IndexOf(cells, Place)) ?? "";
        string heading = LeadNames.IsEcg(name) || Heading.Parse(name).Unit != "" ? name : "signal";
        IEnumerable<string> notes = names.Length > 0 && !Preamble.IsFact(_notes[^1]) ? _notes.SkipLast(1) : _notes;
        if (_listCount > 1)
        {
            return notes.Concat(StampedRows(separator, names, heading, AreChannels()));
        }

        // The other cells describe the recording, as notes above a table would.
        IEnumerable<string> facts = names.Zip(cells, (key, value) => $"# {RateKey().Replace(key, "fs")}: {value}");
        return notes.Concat(facts).Append(heading).Concat(First.Samples);
    }

    private IEnumerable<string> StampedRows(Separator separator, string[] names, string heading, bool areChannels)
    {
        int time = Math.Max(0, Array.FindIndex(names, key => Heading.Parse(key).IsTime));
        IEnumerable<string> headings = areChannels ? First.Samples.Select((_, i) => $"signal {i}") : [heading];
        yield return string.Join('\t', headings.Prepend(names.ElementAtOrDefault(time) ?? "time"));
        foreach (SampleList list in Lists)
        {
            // All samples of a packet share its stamp.
            string? stamp = separator.Split(WithoutSamples(list)).ElementAtOrDefault(time);
            foreach (string cells in areChannels ? [string.Join('\t', list.Samples)] : list.Samples)
            {
                yield return $"{stamp}\t{cells}";
            }
        }
    }

    /// <summary>A list holds channels if each value is much nearer the one below it than the one beside it.</summary>
    private bool AreChannels()
    {
        double[][] rows =
            [.. Lists.Take(1000).Select(list => list.Samples.Take(Limits.Signals + 1).Select(Cell.Number).ToArray())];
        double beside = rows.Sum(row => Distance(row, row[1..]));
        double below = rows.Zip(rows.Skip(1), Distance).Sum();
        return 2 * below < beside && Array.TrueForAll(rows, row => row.Length == rows[0].Length);

        static double Distance(double[] first, double[] second) =>
            first.Zip(second, (a, b) => Math.Abs(a - b)).Where(double.IsFinite).Sum();
    }

    private string WithoutSamples(SampleList list) => list.Before.Length + list.After.Length <= Limits.LineCharacters
        ? string.Concat(list.Before.Span.TrimEnd("[\""), Place, list.After.Span.TrimStart("]\""))
        : throw new RecordException(_path, "has more than one long cell in a line; save it with a row for each sample");

    [GeneratedRegex(@"[\p{L}\p{N}]")]
    private static partial Regex Word();

    [GeneratedRegex("^(frequency|hz|rate)$", RegexOptions.IgnoreCase)]
    private static partial Regex RateKey();
}

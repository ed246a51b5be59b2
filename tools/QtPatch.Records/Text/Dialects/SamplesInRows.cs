using System.Text.RegularExpressions;
using QtPatch.Records.Reading;

namespace QtPatch.Records.Text;

/// <summary>
/// Turns a file whose samples stand side by side into a table with a row for each: a line for each signal, a whole
/// recording in one cell, or a packet in a cell of each row. Unlike other files, it is held in memory.
/// </summary>
internal sealed partial class SamplesInRows
{
    private const int MostSignals = 16;
    private const int OpeningCharacters = 1 << 17;

    // Stands for the samples while the rest of their line is split into cells.
    private const string Place = "samples";

    private readonly string _path;
    private readonly List<string> _notes = [];
    private readonly List<SampleList> _lists = [];

    private SamplesInRows(string path)
    {
        _path = path;
        using StreamReader reader = TextLines.OpenText(path);
        for (int number = 1; reader.ReadLine() is { } line; number++)
        {
            if (SampleList.In(line, above: _notes.LastOrDefault("")) is { } list)
            {
                _lists.Add(Checked(list, number));
            }
            else if (_lists.Count == 0 && line.Any(char.IsLetterOrDigit))
            {
                _notes.Add(line);
            }
            else if (line.Any(char.IsDigit) && !reader.EndOfStream)
            {
                throw new RecordException(path, $"line {number} holds no list of samples, as those above it do");
            }
        }
    }

    /// <summary>The table's lines, with tabs between cells. Null for a file that has a row for each sample.</summary>
    public static string[]? AsTable(string path)
    {
        string opening = TextLines.Opening(path, OpeningCharacters);
        string[] lines = [.. opening.Split('\r', '\n').Where(line => line.Any(char.IsDigit))];

        // The opening may end inside a long cell, which is then closed for the test.
        string[] last = lines.Length == 0 ? [] : [lines[^1], lines[^1] + '"', lines[^1] + ']'];
        if (!last.Concat(lines.TakeLast(2)).Any(line => SampleList.In(line) is not null))
        {
            return null;
        }

        return new FileInfo(path).Length <= Limits.SideBySideBytes
            ? [.. new SamplesInRows(path).Lines()]
            : throw new RecordException(
                path,
                $"its samples stand side by side, which is read up to {Limits.SideBySideBytes >> 20} MB; "
                    + "save it with a row for each sample");
    }

    private SampleList Checked(SampleList list, int lineNumber)
    {
        int wrong = Array.FindIndex(list.Samples, Cell.IsText);
        if (wrong >= 0)
        {
            throw new RecordException(
                _path, $"line {lineNumber}, sample {wrong + 1}: {Excerpt.Of(list.Samples[wrong])} is not a number");
        }

        // An empty line would not count as a sample.
        return list with { Samples = Array.ConvertAll(list.Samples, sample => sample == "" ? "NaN" : sample) };
    }

    private IEnumerable<string> Lines()
    {
        if (_lists.Count == 0 || _notes.Count > Limits.NoteLines)
        {
            throw new RecordException(_path, "mixes lists of samples with other rows; save it with a row a sample");
        }

        return _lists[0].IsInCell ? FromCells() : FromWholeLines();
    }

    private IEnumerable<string> FromWholeLines()
    {
        int samples = _lists[0].Samples.Length;
        if (_lists.Count > MostSignals || _lists.Any(list => list.Samples.Length != samples))
        {
            throw new RecordException(
                _path,
                $"has {samples} columns, so each of its {_lists.Count} lines would be a lead; "
                    + $"that is read for up to {MostSignals} lines of equal length");
        }

        string[] names = [.. _lists.Select((list, index) => NameOf(list.Before.Trim('"', '[', ' '), index))];
        return
        [
            .. _notes,
            string.Join('\t', names),
            .. Enumerable.Range(0, samples).Select(i => string.Join('\t', _lists.Select(list => list.Samples[i]))),
        ];

        static string NameOf(string name, int index) => name == "" ? $"signal {index}" : name;
    }

    private IEnumerable<string> FromCells()
    {
        if (_lists.Count > 1 && _lists[0].Samples.Length > Limits.Signals)
        {
            throw new RecordException(
                _path,
                $"holds {_lists.Count} recordings, each with its samples in one cell; "
                    + "save the header and one row to a file of their own");
        }

        var separator = Separator.Detect([WithoutSamples(_lists[0])]);
        string[] cells = separator.Split(WithoutSamples(_lists[0]));
        string[] names = _notes.Count > 0 ? separator.Split(_notes[^1]) : [];
        names = names.Length == cells.Length ? names : [];
        string name = names.ElementAtOrDefault(Array.IndexOf(cells, Place)) ?? "";
        string heading = LeadNames.IsEcg(name) || Heading.Parse(name).Unit != "" ? name : "signal";
        IEnumerable<string> notes = names.Length > 0 && !Preamble.IsFact(_notes[^1]) ? _notes.SkipLast(1) : _notes;
        if (_lists.Count > 1)
        {
            return [.. notes, .. StampedRows(separator, names, heading)];
        }

        // The other cells describe the recording, as notes above a table would.
        IEnumerable<string> facts = names.Zip(cells, (key, value) => $"# {RateKey().Replace(key, "fs")}: {value}");
        return [.. notes, .. facts, heading, .. _lists[0].Samples];
    }

    private IEnumerable<string> StampedRows(Separator separator, string[] names, string heading)
    {
        int time = Math.Max(0, Array.FindIndex(names, key => Heading.Parse(key).IsTime));
        bool areChannels = AreChannels();
        IEnumerable<string> headings = areChannels ? _lists[0].Samples.Select((_, i) => $"signal {i}") : [heading];
        yield return string.Join('\t', headings.Prepend(names.ElementAtOrDefault(time) ?? "time"));
        foreach (SampleList list in _lists)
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
        double[][] rows = [.. _lists.Take(1000).Select(list => Array.ConvertAll(list.Samples, Cell.Number))];
        double beside = rows.Sum(row => Distance(row, row[1..]));
        double below = rows.Zip(rows.Skip(1), Distance).Sum();
        return 2 * below < beside && Array.TrueForAll(rows, row => row.Length == rows[0].Length);

        static double Distance(double[] first, double[] second) =>
            first.Zip(second, (a, b) => Math.Abs(a - b)).Where(double.IsFinite).Sum();
    }

    private static string WithoutSamples(SampleList list) =>
        list.Before.TrimEnd('[', '"') + Place + list.After.TrimStart(']', '"');

    [GeneratedRegex("^(frequency|hz|rate)$", RegexOptions.IgnoreCase)]
    private static partial Regex RateKey();
}

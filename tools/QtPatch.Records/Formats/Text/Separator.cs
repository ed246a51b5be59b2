using System.Globalization;
using System.Text.RegularExpressions;
using CsvHelper;
using CsvHelper.Configuration;

namespace QtPatch.Records.Text;

/// <summary>What divides the cells of a table: a character, or any run of spaces.</summary>
internal sealed partial class Separator(char character)
{
    private const StringSplitOptions Trimmed = StringSplitOptions.TrimEntries;

    private readonly CsvConfiguration _quotedCells = new(CultureInfo.InvariantCulture)
    {
        Delimiter = character.ToString(),
        TrimOptions = TrimOptions.Trim,
        WhiteSpaceChars = character == ' ' ? [] : [' '],
        BadDataFound = null,
        BufferSize = 128,
        ProcessFieldBufferSize = 64,
    };

    public bool IsSpaces => character == ' ';

    public bool IsComma => character == ',';

    /// <summary>Finds the separator in some rows of numbers.</summary>
    public static Separator Detect(IReadOnlyList<string> rows)
    {
        string[] bare = [.. rows.Select(row => Quoted().Replace(row, "text"))];
        foreach (char candidate in ";\t|")
        {
            if (InMost(row => row.Contains(candidate)))
            {
                return new Separator(candidate);
            }
        }

        bool hasSpaces = InMost(row => SpaceBetweenCells().IsMatch(row));
        if (InMost(row => row.Contains(',')) && !HasOnlyDecimalCommas(bare, hasSpaces))
        {
            return new Separator(',');
        }

        // A single column gets a separator that it does not hold.
        return new Separator(hasSpaces ? ' ' : '\t');

        bool InMost(Func<string, bool> holds) => 2 * bare.Count(holds) > bare.Length;
    }

    /// <summary>Whether a cell starts with a 0 as only the decimals of a number do, and no whole one.</summary>
    public static bool IsFraction(string cell) => cell is ['0', _, ..] && cell.All(char.IsAsciiDigit);

    public string[] Split(string line)
    {
        if (IsSpaces && line.Contains(':'))
        {
            line = SpaceAfterDate().Replace(line, "T");
        }

        string[] cells = line.Contains('"') ? SplitQuoted(line) : line.Split(character, Trimmed);
        if (line.Contains('\''))
        {
            // WFDB's rdsamp puts names and times in single quotes.
            cells = Array.ConvertAll(cells, cell => cell.Trim('\''));
        }

        return IsSpaces ? Array.FindAll(cells, cell => cell != "") : cells;
    }

    private string[] SplitQuoted(string line)
    {
        using var parser = new CsvParser(new StringReader(line), _quotedCells);
        return parser.Read() ? Array.ConvertAll(parser.Record!, cell => cell.Trim()) : [];
    }

    // "12,045" could be one number or two. Two would not have a leading zero, nor always a single digit second.
    private static bool HasOnlyDecimalCommas(string[] rows, bool hasSpaces)
    {
        string[][] pairs =
        [
            .. rows.SelectMany(row => row.Split(' ', Trimmed)).Where(word => word.Contains(','))
                .Select(w => w.Split(',')),
        ];
        return pairs.All(pair => pair is [[.., >= '0' and <= '9'] whole, [>= '0' and <= '9', ..] fraction]
                && !whole.Contains('.') && !fraction.Contains('.'))
            && (hasSpaces
                || pairs.Any(pair => IsFraction(pair[1]) || pair[1].Contains('E'))
                || pairs.All(pair => pair[1].Length == 1));
    }

    [GeneratedRegex("\"[^\"]*\"")]
    private static partial Regex Quoted();

    // Not the space between a date and its time.
    [GeneratedRegex(@"\S +(?![0-9]+:)\S")]
    private static partial Regex SpaceBetweenCells();

    [GeneratedRegex(@"(?<=[0-9][-/.][0-9]{1,2}[-/.][0-9]{1,4}) +(?=[0-9]+:)")]
    private static partial Regex SpaceAfterDate();
}

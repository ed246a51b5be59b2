using System.Buffers;
using System.Text.RegularExpressions;
using QtPatch.Records.Reading;

namespace QtPatch.Records.Text;

/// <summary>
/// What a sketch prints to a serial port, turned into the rows of a table. Values may carry labels for the plotter
/// ("ECG:395,BPM:72"), and the monitor may put its clock in front ("09:30:00.123 -> 395").
/// </summary>
internal sealed partial class SerialLog : ILogForm
{
    // Nearly every line starts with a number, and is passed at a glance.
    private static readonly SearchValues<char> NumberCharacters = SearchValues.Create("0123456789.,:-");

    private readonly bool _hasClock;
    private readonly Heading[] _labels;

    private SerialLog(bool hasClock, Heading[] labels) => (_hasClock, _labels) = (hasClock, labels);

    public Heading[]? Headings => (_labels, _hasClock) switch
    {
        ([], _) => null,
        (_, true) => [new Heading("time", ""), .. _labels],
        _ => _labels,
    };

    /// <summary>Null if most lines have neither labels nor the monitor's clock.</summary>
    public static SerialLog? Detect(IReadOnlyList<string> lines)
    {
        bool hasClock = 2 * lines.Count(line => Clock().IsMatch(line)) > lines.Count;
        Heading[][] labelled = [.. lines.Select(LabelsIn).Where(labels => labels.Length > 0)];
        if (2 * labelled.Length <= lines.Count)
        {
            bool isFromMonitor = hasClock && 2 * lines.Count(line => line.Contains("->")) > lines.Count;
            return isFromMonitor ? new SerialLog(hasClock, []) : null;
        }

        // The commonest line is a row. If several take turns, that is the one with an ECG.
        IGrouping<string, Heading[]> usual = labelled
            .GroupBy(labels => string.Join('\t', labels.Select(label => label.Name)))
            .MaxBy(same => same.Count() * (same.First().Any(label => LeadNames.IsEcg(label.Name)) ? 2 : 1))!;
        return usual.Count() > 1 ? new SerialLog(hasClock, usual.First()) : null;
    }

    /// <summary>Whether the line stands for a sample that could not be taken: "!", or "Leads off".</summary>
    public static bool SaysNoSignal(string line) => !Cell.StartsAsNumber(line) && NoSignal().IsMatch(line);

    /// <summary>Whether the line is a few words, such as "Battery: 80 %", and not a damaged row.</summary>
    public static bool IsMessage(Line line, int columns) =>
        line[0].AsSpan().ContainsAnyExcept(NumberCharacters) && IsWords(line.Text) && Cell.IsText(line[0])
        && (line.Width != columns || !line.Cells.Any(Cell.IsValue));

    /// <summary>Whether the text is a message, whatever marks lead it, and no value that is out of range.</summary>
    public static bool IsWords(string text) => Words().IsMatch(text);

    /// <summary>A line of other readings becomes a comment.</summary>
    public string Rewrite(string line)
    {
        Match clock = Clock().Match(line);
        string rest = line[clock.Length..].Trim();
        string? cells = _labels.Length > 0 ? LabelledCells(rest) : BareCells(rest);
        if (cells is null)
        {
            return LabelsIn(rest).Length > 0 ? $"# {rest}" : rest;
        }

        return _hasClock ? $"{clock.Groups["time"].Value}\t{cells}" : cells;
    }

    /// <summary>Empty unless all of the line's numbers have labels.</summary>
    private static Heading[] LabelsIn(string line)
    {
        string rest = Clock().Replace(line, "");
        MatchCollection pairs = Pair().Matches(rest);
        bool isLabelled = pairs.All(pair => !Cell.IsText(pair.Groups["value"].Value))
            && !Pair().Replace(rest, "").Any(char.IsDigit);
        return isLabelled ? [.. pairs.Select(HeadingOf)] : [];
    }

    private static Heading HeadingOf(Match pair)
    {
        var heading = Heading.Parse(pair.Groups["label"].Value);
        return pair.Groups["unit"].Success ? heading with { Unit = pair.Groups["unit"].Value } : heading;
    }

    private string? LabelledCells(string text)
    {
        ILookup<string, string> values =
            Pair().Matches(text).ToLookup(pair => HeadingOf(pair).Name, pair => pair.Groups["value"].Value);
        return _labels.Any(label => values.Contains(label.Name))
            ? string.Join('\t', _labels.Select(label => values[label.Name].FirstOrDefault("NaN")))
            : null;
    }

    private static string? BareCells(string text) => Cell.StartsAsNumber(text)
        ? string.Join('\t', text.Split([',', ';', '\t', ' '], StringSplitOptions.RemoveEmptyEntries))
        : null;

    [GeneratedRegex(
        @"^\s*\[?(?<time>([0-9-]{8,10}[T ])?[0-9]{1,2}:[0-9]{2}:[0-9]{2}([.,][0-9]+)?)\]?(\s*->|[\s,;])\s*"
            + @"|^(?<time>[0-9.]+)[\s,;]+(?=(?i:e[ck]g)\w* *[:=])")]
    private static partial Regex Clock();

    [GeneratedRegex(
        @"(?<![\p{L}\p{N}])(?<label>\p{L}[\w ()\[\]]{0,40}?) *[:=] *"
            + @"(?<value>[^\s,;|]+?(,[0-9]+)?)( ?(?<unit>[muµμ]?V))?(?=$|[\s;|]|,[^0-9]|,$)")]
    private static partial Regex Pair();

    [GeneratedRegex(
        @"^\s*((?![-+]?([0-9.]|inf(inity)?\s*$)|#\S)(?=.{4})(.*\p{L}{2}|\W+$)|[0-9]+( \p{L}+){2})",
        RegexOptions.IgnoreCase)]
    private static partial Regex Words();

    [GeneratedRegex(
        @"^\s*(!+|lo[+-]?|off|error|ovf)!?\s*$"
            + @"|^\W*(\p{L}+: )?(leads?.?off|electrodes? (off|loose)|no (signal|contact))[^0-9,;\t]*$",
        RegexOptions.IgnoreCase)]
    private static partial Regex NoSignal();
}

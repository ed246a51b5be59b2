using System.Text.RegularExpressions;

namespace QtPatch.Records.Text;

/// <summary>
/// A log whose numbers stand within the same characters on every line, such as "S395", "(395,)" or Python's
/// "b'395\r\n'". The numbers become the cells of a row.
/// </summary>
internal sealed partial class FramedValues(string frame) : ILogForm
{
    private const double LeastShareFramed = 0.8;

    public Heading[]? Headings => null;

    /// <summary>Null if the lines can be read as they are, or have no frame in common.</summary>
    public static FramedValues? Detect(IReadOnlyList<string> lines)
    {
        var separator = Separator.Detect(lines);
        if (lines.Count < 2 || lines.Any(line => separator.Split(line).Any(IsBareValue) || Hex().IsMatch(line)))
        {
            return null;
        }

        (string frame, int count) = lines.CountBy(FrameOf).MaxBy(same => same.Value);
        return count >= LeastShareFramed * lines.Count ? new FramedValues(frame) : null;
    }

    public string Rewrite(string line) =>
        FrameOf(line) == frame ? string.Join('\t', Number().Matches(line).Select(number => number.Value)) : line;

    /// <summary>Brackets or a dash on every line are a frame, and not a minus.</summary>
    private static bool IsBareValue(string cell) => Cell.IsValue(cell) && cell[^1] is not (')' or '-');

    private static string FrameOf(string line) => Number().Replace(line, "0").Replace(" ", "");

    [GeneratedRegex(@"-?[0-9]+(\.[0-9]+)?([eE][+-]?[0-9]+)?")]
    private static partial Regex Number();

    [GeneratedRegex("0x[0-9a-f]", RegexOptions.IgnoreCase)]
    private static partial Regex Hex();
}

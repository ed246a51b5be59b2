using System.Text.RegularExpressions;
using QtPatch.Records.Reading;

namespace QtPatch.Records.Text;

/// <summary>Many samples side by side in one line of text: in one of its cells, or as the whole line.</summary>
/// <param name="Before">The line's text up to the samples.</param>
/// <param name="After">The line's text after them.</param>
internal sealed partial record SampleList(string Before, string[] Samples, string After)
{
    private const int FewestInCell = 5;

    public bool IsInCell => (Before + After).Any(char.IsLetterOrDigit) && Before.AsSpan().TrimEnd() is [.., '"' or '['];

    /// <summary>Null if the line holds no such list.</summary>
    public static SampleList? In(string line)
    {
        if (Enclosed().Matches(line).MaxBy(cell => cell.Length)?.Groups["list"] is { } list
            && Split(list.Value) is { Length: >= FewestInCell } samples && !Cell.IsText(samples[0])
            && !Cell.IsText(samples[1]))
        {
            return new SampleList(line[..list.Index], samples, line[(list.Index + list.Length)..]);
        }

        // A line of samples may begin with their name.
        string[] cells = [.. Split(line).Select(cell => cell.Trim('"'))];
        int words = Array.FindIndex(cells, cell => !Cell.IsText(cell));
        return cells.Length > Limits.Signals && words is >= 0 and <= 3
            ? new SampleList(string.Join(' ', cells[..words]).TrimEnd(':', '='), cells[words..], "")
            : null;
    }

    private static string[] Split(string list)
    {
        list = list.Trim().TrimEnd(',', ';');
        int mark = list.AsSpan().IndexOfAny(";\t|");
        if (mark >= 0)
        {
            return list.Split(list[mark], StringSplitOptions.TrimEntries);
        }

        // Where spaces divide the samples, a comma marks decimals.
        int commas = list.Count(',');
        bool hasCommasBetween = commas > 0 && (list.Contains(", ") || 10 * list.Count(' ') < commas);
        return hasCommasBetween
            ? list.Split(',', StringSplitOptions.TrimEntries)
            : list.Split(' ', StringSplitOptions.RemoveEmptyEntries);
    }

    // In brackets, in quotes, or in both.
    [GeneratedRegex(@"""?\[(?<list>[^\[\]""]*)\]""?|""(?<list>[^""]*)""")]
    private static partial Regex Enclosed();
}

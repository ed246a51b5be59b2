using System.Text.RegularExpressions;
using QtPatch.Records.Reading;

namespace QtPatch.Records.Text;

/// <summary>Many samples side by side in one line of text: in one of its cells, or as the whole line.</summary>
/// <param name="Before">The line's text up to the samples.</param>
/// <param name="After">The line's text after them.</param>
internal sealed partial record SampleList(string Before, string[] Samples, string After, bool IsInCell)
{
    // Without brackets or quotes it takes more to tell a list from the columns of a table.
    private const int FewestEnclosed = 5;
    private const int FewestBare = 20;

    private const int MostWordsInName = 3;

    /// <summary>Null if the line holds no such list.</summary>
    /// <param name="above">The line before, which may be a header.</param>
    public static SampleList? In(string line, string above = "") => line.StartsWith('#')
        ? null
        : InEnclosedCell(line) ?? InBareCell(line) ?? InLastCells(line, above) ?? InWholeLine(line);

    private static SampleList? InEnclosedCell(string line) =>
        Enclosed().Matches(line).MaxBy(cell => cell.Length)?.Groups["list"] is { } list
            ? At(line, list.Index, list.Length, FewestEnclosed)
            : null;

    private static SampleList? InBareCell(string line)
    {
        foreach (char separator in ";\t,".Where(line.Contains))
        {
            string longest = line.Split(separator).MaxBy(cell => cell.Length)!;
            int start = line.IndexOf(longest, StringComparison.Ordinal);
            if (At(line, start, longest.Length, FewestBare) is { IsInCell: true } list)
            {
                return list;
            }
        }

        return null;
    }

    /// <summary>The header's last name stands for all the cells from there on.</summary>
    private static SampleList? InLastCells(string line, string above)
    {
        string[] names = Split(above);
        bool endsInSignal = names is [_, .., var last] && Array.TrueForAll(names, Cell.IsText)
            && (LeadNames.IsEcg(last) || LeadNames.IsNeutral(last));
        int separatorAt = above.AsSpan().IndexOfAny(",;\t");
        if (!endsInSignal || names.Length > FewestBare || separatorAt < 0)
        {
            return null;
        }

        string rest = line.Split(above[separatorAt], names.Length)[^1];
        return At(line, line.Length - rest.Length, rest.Length, Limits.Signals);
    }

    /// <summary>A line of samples may begin with their name.</summary>
    private static SampleList? InWholeLine(string line)
    {
        string[] cells = [.. Split(line).Select(cell => cell.Trim('"'))];
        int words = Array.FindIndex(cells, cell => !Cell.IsText(cell));
        return cells.Length > Limits.Signals && words is >= 0 and <= MostWordsInName
            ? new SampleList(string.Join(' ', cells[..words]).TrimEnd(':', '='), cells[words..], "", IsInCell: false)
            : null;
    }

    private static SampleList? At(string line, int start, int length, int fewest)
    {
        string[] samples = Split(line.Substring(start, length));
        (string before, string after) = (line[..start], line[(start + length)..]);
        return samples.Length >= fewest && !samples.Take(FewestEnclosed).Any(Cell.IsText)
            ? new SampleList(before, samples, after, IsInCell: (before + after).Any(char.IsLetterOrDigit))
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

using System.Text.RegularExpressions;
using QtPatch.Records.Reading;
using Chars = System.ReadOnlyMemory<char>;

namespace QtPatch.Records.Text;

/// <summary>
/// Many samples side by side in one line of text: in one of its cells, or as the whole line. A line may have megabytes,
/// so its parts are not copied.
/// </summary>
/// <param name="Before">The line's text up to the samples.</param>
/// <param name="After">The line's text after them.</param>
internal sealed partial record SampleList(Chars Before, Chars List, Chars After, bool IsInCell)
{
    // Without brackets or quotes it takes more to tell a list from the columns of a table.
    private const int FewestEnclosed = 5;
    private const int FewestBare = 20;

    private const int MostWordsInName = 3;

    // No number is so long, and the start of a cell is enough to show it.
    private const int LongestCell = 400;

    /// <summary>An empty cell is "NaN", since an empty line would not count as a sample.</summary>
    public IEnumerable<string> Samples => Cells(List).Select(TextOf).Select(cell => cell == "" ? "NaN" : cell);

    /// <summary>Null if the line holds no such list.</summary>
    /// <param name="above">The line before, which may be a header.</param>
    public static SampleList? In(Chars line, string above = "") => line.Span.StartsWith('#')
        ? null
        : InEnclosedCell(line) ?? InBareCell(line) ?? InLastCells(line, above) ?? InWholeLine(line);

    private static SampleList? InEnclosedCell(Chars line)
    {
        (int start, int length) = (0, 0);
        foreach (ValueMatch cell in Enclosed().EnumerateMatches(line.Span))
        {
            (start, length) = cell.Length > length ? (cell.Index, cell.Length) : (start, length);
        }

        ReadOnlySpan<char> enclosed = line.Span.Slice(start, length);
        int opening = length - enclosed.TrimStart("\"[").Length;
        return At(line, start + opening, enclosed.Trim("\"[]").Length, FewestEnclosed);
    }

    private static SampleList? InBareCell(Chars line)
    {
        foreach (char separator in ";\t,")
        {
            (int start, int length) = (0, 0);
            foreach (Range cell in line.Span.Split(separator))
            {
                (int offset, int characters) = cell.GetOffsetAndLength(line.Length);
                (start, length) = characters > length ? (offset, characters) : (start, length);
            }

            if (At(line, start, length, FewestBare) is { IsInCell: true } list)
            {
                return list;
            }
        }

        return null;
    }

    /// <summary>The header's last name stands for all the cells from there on.</summary>
    private static SampleList? InLastCells(Chars line, string above)
    {
        string[] names = [.. Cells(above.AsMemory()).Take(FewestBare + 1).Select(TextOf)];
        bool endsInSignal = names is [_, .., var last] && Array.TrueForAll(names, Cell.IsText)
            && LeadNames.MayBeEcg(last);
        int separatorAt = above.AsSpan().IndexOfAny(",;\t");
        if (!endsInSignal || names.Length > FewestBare || separatorAt < 0)
        {
            return null;
        }

        int start = names[1..].Aggregate(0, (at, _) => at + line.Span[at..].IndexOf(above[separatorAt]) + 1);
        return At(line, start, line.Length - start, Limits.Signals);
    }

    /// <summary>A line of samples may begin with their name.</summary>
    private static SampleList? InWholeLine(Chars line)
    {
        Chars[] cells = [.. Cells(line).Take(Limits.Signals + 1)];
        int words = Array.FindIndex(cells, cell => !Cell.IsText(TextOf(cell)));
        if (cells.Length <= Limits.Signals || words is < 0 or > MostWordsInName)
        {
            return null;
        }

        line.Span.Overlaps(cells[Math.Max(0, words - 1)].Span, out int lastWord);
        int start = words == 0 ? 0 : lastWord + cells[words - 1].Length + 1;
        string name = string.Join(' ', cells[..words].Select(TextOf)).TrimEnd(':', '=');
        return new SampleList(name.AsMemory(), line[start..], default, IsInCell: false);
    }

    private static SampleList? At(Chars line, int start, int length, int fewest)
    {
        (Chars before, Chars list, Chars after) = (line[..start], line.Slice(start, length), line[(start + length)..]);
        Chars[] first = [.. Cells(list).Take(fewest)];
        return first.Length == fewest && !first.Take(FewestEnclosed).Select(TextOf).Any(Cell.IsText)
            ? new SampleList(before, list, after, IsInCell: Word().IsMatch(before.Span) || Word().IsMatch(after.Span))
            : null;
    }

    private static string TextOf(Chars cell) =>
        cell.Span[..Math.Min(cell.Length, LongestCell)].Trim().Trim('"').ToString();

    private static IEnumerable<Chars> Cells(Chars list)
    {
        list = list.Trim().TrimEnd(",;");
        char separator = SeparatorIn(list.Span);
        for (int length = 0; length >= 0; list = list[(length + 1)..])
        {
            length = list.Span.IndexOf(separator);
            Chars cell = length < 0 ? list : list[..length];
            if (separator != ' ' || !cell.IsEmpty)
            {
                yield return cell;
            }
        }
    }

    /// <summary>Where spaces divide the samples, a comma marks decimals.</summary>
    private static char SeparatorIn(ReadOnlySpan<char> list)
    {
        int mark = list.IndexOfAny(";\t|");
        int commas = list.Count(',');
        bool hasCommasBetween = commas > 0 && (list.IndexOf(", ") >= 0 || 10 * list.Count(' ') < commas);
        return mark >= 0 ? list[mark] : hasCommasBetween ? ',' : ' ';
    }

    // In brackets, in quotes, or in both.
    [GeneratedRegex(@"""?\[[^\[\]""]*\]""?|""[^""]*""")]
    private static partial Regex Enclosed();

    [GeneratedRegex(@"[\p{L}\p{N}]")]
    private static partial Regex Word();
}

using System.Text.RegularExpressions;
using QtPatch.Records.Reading;

namespace QtPatch.Records.Text;

/// <summary>The line that names a table's columns, with the row of units below it if there is one.</summary>
internal sealed partial record HeaderRow(IReadOnlyList<Heading> Headings, long LastLine)
{
    /// <summary>Tells the header from the titles and notes that may stand with it above the first row.</summary>
    public static HeaderRow? Find(List<Line> above, Line firstRow, Separator separator, int width)
    {
        int lastFact = above.FindLastIndex(line => !line.IsComment && Preamble.IsFact(line.Text));
        List<Line> worded =
        [
            .. above.Skip(lastFact + 1)
                .Where(line => !ChannelNotes.IsNote(line.Text) && !Setting().IsMatch(line.Text))
                .Select(line => line with { Cells = NamesIn(line, separator, width) })
                .Where(line => line.Width > 0 && !line.Cells.Any(Cell.IsValue))
                .Where(line => !line.IsComment || (line.Width == width && !Preamble.IsFact(line.Text))),
        ];
        if (worded is [.., var names, var units] && IsUnitsRow(units, names))
        {
            return new HeaderRow(
                [.. names.Cells.Select(Heading.Parse).Select((heading, column) => WithUnit(heading, units[column]))],
                units.Number);
        }

        if (worded is not [.., var last])
        {
            return null;
        }

        Heading[] headings = [.. last.Cells.Select(Heading.Parse)];
        bool isShapedAsOne = width == 1 ? last.Width > 1 || !KeyAndValue().IsMatch(last[0]) : last.Width > 1;
        bool isJustAbove = last.Number == firstRow.Number - 1 && !last.IsComment && last.Width == width
            && !Cell.StartsAsNumber(last[0]);
        return isShapedAsOne && (isJustAbove || headings.Any(heading => heading.IsFamiliar))
            ? new HeaderRow(headings, last.Number)
            : null;
    }

    private static string[] NamesIn(Line line, Separator separator, int width)
    {
        string text = line.IsComment ? line.Text.TrimStart('#', '%', ' ') : line.Text;
        if (!separator.IsSpaces || text.Contains('"'))
        {
            return separator.Split(text);
        }

        // Names hold spaces too: aligned columns are two or more apart, and "ECG (mV)" or "Lead I" is one name.
        string[] aligned = text.Split("  ", StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);
        string[] words = separator.Split(text);
        return aligned.Length == width ? aligned
            : words.Length == width ? words
            : [.. SpacedName().Matches(text).Select(name => name.Value)];
    }

    private static bool IsUnitsRow(Line units, Line names)
    {
        string[] cells = [.. units.Cells.Select(Unbracketed)];
        return units.Width <= names.Width && cells.Any(Heading.IsKnownUnit)
            && !cells.Any(cell => !Heading.IsKnownUnit(cell) && (LeadNames.IsEcg(cell) || Heading.Parse(cell).IsTime));
    }

    private static Heading WithUnit(Heading heading, string cell) =>
        heading.Unit == "" && !Cell.IsMissing(cell) ? heading with { Unit = Unbracketed(cell) } : heading;

    private static string Unbracketed(string cell) => Excerpt.Printable(cell).Trim('(', ')', '[', ']');

    // Such as LabChart's "Range=", which has a cell for each column.
    [GeneratedRegex(@"^\w+=\t")]
    private static partial Regex Setting();

    [GeneratedRegex("[,;:=]")]
    private static partial Regex KeyAndValue();

    [GeneratedRegex(@"(lead |date )?\S+( +[(\[][^)\]]*[)\]])?", RegexOptions.IgnoreCase)]
    private static partial Regex SpacedName();
}

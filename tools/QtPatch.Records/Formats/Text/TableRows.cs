using System.Buffers;
using QtPatch.Records.Reading;

namespace QtPatch.Records.Text;

/// <summary>One pass over a table's rows, one for each sample.</summary>
internal static class TableRows
{
    private static readonly SearchValues<char> Padding = SearchValues.Create(",;|\t\" ");

    /// <param name="isTimed">With a time column, the stamps tell the gaps and empty rows mean nothing.</param>
    public static IEnumerable<Line> Read(TableLayout layout, bool isTimed, PassedOver? passedOver = null)
    {
        using ILines lines = layout.OpenLines();
        passedOver ??= new PassedOver();
        (long emptyRows, int cellsAbove) = (0, 0);
        while (lines.Read() is { } text)
        {
            var line = new Line(lines.Number, text, layout.Separator.Split(text));
            if (line.Number < layout.FirstLine || (line.IsComment && cellsAbove == 0))
            {
                continue;
            }

            if (string.IsNullOrWhiteSpace(text) && line.Cells.Length <= 1)
            {
                passedOver.AddBlankLine();
                continue;
            }

            if (!text.AsSpan().ContainsAnyExcept(Padding) || (!line.IsComment && SerialLog.SaysNoSignal(text))
                || (isTimed && Array.TrueForAll(line.Cells, Cell.IsMissing)))
            {
                emptyRows++;
                continue;
            }

            if (line.IsComment || line.IsTotals || IsMessage(layout, line))
            {
                passedOver.AddMessage(line);
                continue;
            }

            // A logger that is unplugged stops in the middle of a row.
            if (lines.LacksLineEnd && line.Cells.Length < cellsAbove)
            {
                yield break;
            }

            emptyRows += passedOver.TakeLost(mayBeEmptyCells: cellsAbove > 0 && layout.Headings.Count == 1);
            for (long gap = isTimed ? 0 : emptyRows; gap > 0; gap--)
            {
                yield return new Line(line.Number - gap, "", []);
            }

            (emptyRows, cellsAbove) = (0, line.Cells.Length);
            CheckWidth(layout, line);
            yield return line;
        }
    }

    /// <summary>Among the rows of a table with a header, that is a single cell, or the header again.</summary>
    private static bool IsMessage(TableLayout layout, Line line) => SerialLog.IsMessage(line, layout.Headings.Count)
        && (layout.IsLog || line.Width == 1 || line.Cells.Select(Heading.Parse).SequenceEqual(layout.Headings));

    private static void CheckWidth(TableLayout layout, Line line)
    {
        // Between spaces an empty cell leaves no trace, so a short row does not say which one is missing.
        int columns = layout.Headings.Count;
        if (line.Width > columns || (layout.Separator.IsSpaces && line.Width < columns))
        {
            string hint = layout.Separator.IsComma ? "; with decimal commas, save it with semicolons" : "";
            string counts = $"{Plural.Of(line.Width, "cell")}, but the table has {Plural.Of(columns, "column")}";
            throw new RecordException(layout.Path, $"line {line.Number} has {counts}{hint}");
        }
    }
}

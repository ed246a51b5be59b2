using System.Buffers;
using QtPatch.Records.Reading;

namespace QtPatch.Records.Text;

/// <summary>One pass over a table's rows, one for each sample.</summary>
internal static class TableRows
{
    // In a single column an empty cell is a blank line. One or two are taken for spacing, and more for a gap.
    private const int MostSpacingLines = 2;

    private static readonly SearchValues<char> Padding = SearchValues.Create(",;|\t\" ");

    /// <param name="isTimed">With a time column, the stamps tell the gaps and empty rows mean nothing.</param>
    public static IEnumerable<Line> Read(TableLayout layout, bool isTimed, PassedOver? passedOver = null)
    {
        using ILines lines = layout.OpenLines();
        passedOver ??= new PassedOver();
        (long emptyRows, long blankLines, int cellsAbove) = (0, 0, 0);
        while (lines.Read() is { } text)
        {
            var line = new Line(lines.Number, text, layout.Separator.Split(text));
            if (line.Number < layout.FirstLine || IsRemark(line))
            {
                continue;
            }

            if (string.IsNullOrWhiteSpace(text) && line.Cells.Length <= 1)
            {
                blankLines++;
                continue;
            }

            if (!text.AsSpan().ContainsAnyExcept(Padding) || SerialLog.SaysNoSignal(text)
                || (isTimed && Array.TrueForAll(line.Cells, Cell.IsMissing)))
            {
                emptyRows++;
                continue;
            }

            if (layout.IsLog && SerialLog.IsMessage(line, layout.Headings.Count))
            {
                passedOver.AddMessage(line);
                continue;
            }

            // A logger that is unplugged stops in the middle of a row.
            if (lines.LacksLineEnd && line.Cells.Length < cellsAbove)
            {
                yield break;
            }

            if (cellsAbove > 0 && layout.Headings.Count == 1)
            {
                emptyRows += blankLines > MostSpacingLines ? blankLines : 0;
                passedOver.BlankLines += blankLines > MostSpacingLines ? 0 : blankLines;
            }

            for (long gap = isTimed ? 0 : emptyRows; gap > 0; gap--)
            {
                yield return new Line(line.Number - gap, "", []);
            }

            (emptyRows, blankLines, cellsAbove) = (0, 0, line.Cells.Length);
            CheckWidth(layout, line);
            yield return line;
        }
    }

    // "#DIV/0!" is a spreadsheet's error, not a comment: to skip it would lose a sample.
    private static bool IsRemark(Line line) => line.IsComment && line[0] is not [.., '!' or '?'];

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

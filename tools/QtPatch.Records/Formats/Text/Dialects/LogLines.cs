using QtPatch.Records.Reading;

namespace QtPatch.Records.Text;

/// <summary>The lines of a log, as the rows of a table.</summary>
internal sealed class LogLines(TextLines lines, ILogForm form) : ILines
{
    public long Number => lines.Number;

    public bool LacksLineEnd => lines.LacksLineEnd;

    public string? Read()
    {
        string? row = lines.Read() is { } line ? form.Rewrite(line) : null;

        // A logger that is unplugged can stop in the middle of a label.
        return lines.LacksLineEnd && !Cell.StartsAsNumber(row) ? null : row;
    }

    public void Dispose() => lines.Dispose();
}

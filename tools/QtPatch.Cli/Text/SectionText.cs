using QtPatch.Report;

namespace QtPatch.Cli;

/// <summary>A report's section in the terminal: its words and its table.</summary>
internal static class SectionText
{
    public static void Print(this Terminal terminal, string name, PlotSection section)
    {
        string[] sentences = section.Text.Replace(". ", ".\n").Split('\n');
        terminal.Print($"{name}: {sentences[0]}");
        Array.ForEach(sentences[1..], terminal.Print);
        terminal.Print("");
        terminal.PrintTable(section.Table);
    }

    /// <summary>The first column is set left and the others right. An empty cell shows as a dash.</summary>
    public static void PrintTable(this Terminal terminal, IReadOnlyList<IReadOnlyList<string>> rows)
    {
        int[] widths = [.. rows[0].Select((_, column) => rows.Max(row => row[column].Length))];
        foreach (IReadOnlyList<string> row in rows)
        {
            terminal.Print(string.Join("  ", row.Select((cell, column) =>
                column == 0 ? cell.PadRight(widths[0]) : (cell == "" ? "-" : cell).PadLeft(widths[column]))));
        }
    }
}

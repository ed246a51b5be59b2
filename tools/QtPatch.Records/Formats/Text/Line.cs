using System.Text.RegularExpressions;

namespace QtPatch.Records.Text;

/// <summary>A line that is not blank, and its cells.</summary>
internal readonly partial record struct Line(long Number, string Text, string[] Cells)
{
    /// <summary>"#DIV/0!" is a spreadsheet's error and no comment: to skip it would lose a sample.</summary>
    public bool IsComment => Text.AsSpan().TrimStart() is ['#' or '%' or '`', ..] && !SpreadsheetError().IsMatch(Text);

    /// <summary>A spreadsheet's row of sums or means below the table.</summary>
    public bool IsTotals => this[0] is [>= 'A', ..] && TotalsWord().IsMatch(this[0]);

    /// <summary>The cells up to the last that holds something.</summary>
    public int Width => Array.FindLastIndex(Cells, cell => cell != "") + 1;

    /// <summary>Empty beyond the end of the line.</summary>
    public string this[int column] => column < Cells.Length ? Cells[column] : "";

    [GeneratedRegex(@"^\s*#(N/A|[\p{Lu}/0]+[!?])")]
    private static partial Regex SpreadsheetError();

    [GeneratedRegex("^(totals?|sum|summe|gesamt|mean|average):?$", RegexOptions.IgnoreCase)]
    private static partial Regex TotalsWord();
}

namespace QtPatch.Records.Text;

/// <summary>A line that is not blank, and its cells.</summary>
internal readonly record struct Line(long Number, string Text, string[] Cells)
{
    public bool IsComment => Text.AsSpan().TrimStart() is ['#' or '%' or '`', ..] and not ['#', 'N', '/', 'A', ..];

    /// <summary>The cells up to the last that holds something.</summary>
    public int Width => Array.FindLastIndex(Cells, cell => cell != "") + 1;

    /// <summary>Empty beyond the end of the line.</summary>
    public string this[int column] => column < Cells.Length ? Cells[column] : "";
}

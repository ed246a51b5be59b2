namespace QtPatch.Records.Text;

/// <summary>A way in which a program prints its samples, which must be rewritten to read as a table.</summary>
internal interface ILogForm
{
    /// <summary>Null if the values have no labels.</summary>
    Heading[]? Headings { get; }

    /// <summary>A line of samples gets tabs between its cells.</summary>
    string Rewrite(string line);
}

namespace QtPatch.Records.Reading;

/// <summary>One pass over lines of text.</summary>
internal interface ILines : IDisposable
{
    /// <summary>Of the line last read, from 1.</summary>
    long Number { get; }

    /// <summary>Whether the line last read ran into the end of the file.</summary>
    bool LacksLineEnd { get; }

    /// <summary>The next line, or null at the end.</summary>
    string? Read();
}

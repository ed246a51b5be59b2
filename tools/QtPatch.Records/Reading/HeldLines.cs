namespace QtPatch.Records.Reading;

/// <summary>Lines that are in memory.</summary>
internal sealed class HeldLines(string[] lines) : ILines
{
    public long Number { get; private set; }

    public bool LacksLineEnd => false;

    public string? Read() => Number < lines.Length ? lines[Number++] : null;

    public void Dispose()
    {
    }
}

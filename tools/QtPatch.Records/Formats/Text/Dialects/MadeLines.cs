using QtPatch.Records.Reading;

namespace QtPatch.Records.Text;

/// <summary>Lines that are made as they are read.</summary>
internal sealed class MadeLines(IEnumerable<string> lines) : ILines
{
    private readonly IEnumerator<string> _lines = lines.GetEnumerator();

    public long Number { get; private set; }

    public bool LacksLineEnd => false;

    public string? Read()
    {
        bool hasMore = _lines.MoveNext();
        Number += hasMore ? 1 : 0;
        return hasMore ? _lines.Current : null;
    }

    public void Dispose() => _lines.Dispose();
}

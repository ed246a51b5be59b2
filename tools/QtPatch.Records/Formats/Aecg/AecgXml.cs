using System.Xml;
using QtPatch.Records.Reading;

namespace QtPatch.Records.Aecg;

/// <summary>
/// One pass over an aECG file, in bounded memory. Nothing in the file can make it open another file or an address.
/// </summary>
internal sealed class AecgXml : TextReader
{
    // With the DTD passed over, no entity is ever declared, and the use of one is an error.
    private static readonly XmlReaderSettings Settings = new()
    {
        DtdProcessing = DtdProcessing.Ignore,
        XmlResolver = null,
        IgnoreComments = true,
        IgnoreProcessingInstructions = true,
    };

    private readonly string _path;
    private readonly StreamReader _text;
    private long _charactersInStep;

    public AecgXml(string path)
    {
        (_path, _text) = (path, TextLines.OpenText(path));
        Node = XmlReader.Create(this, Settings);
    }

    /// <summary>Only to look at: move it with the methods here.</summary>
    public XmlReader Node { get; }

    public bool MoveNext()
    {
        _charactersInStep = 0;
        return Node.Read();
    }

    /// <summary>The next part of a text; 0 at its end.</summary>
    public int ReadText(char[] chunk)
    {
        _charactersInStep = 0;
        return Node.ReadValueChunk(chunk, 0, chunk.Length);
    }

    /// <summary>The parser streams plain text, but holds a whole tag or CDATA section in memory.</summary>
    public override int Read(char[] buffer, int index, int count)
    {
        int read = _text.Read(buffer, index, count);
        _charactersInStep += read;
        return _charactersInStep <= Limits.XmlNodeCharacters
            ? read
            : throw new RecordException(
                _path, $"has a tag, comment or CDATA section over the limit of {Limits.XmlNodeCharacters >> 20} MB");
    }

    protected override void Dispose(bool disposing)
    {
        _text.Dispose();
        base.Dispose(disposing);
    }
}

using System.Text;

namespace QtPatch.Records.Reading;

/// <summary>
/// What a format is recognised by: a file's name and its beginning, which is read when it is asked for.
/// </summary>
internal sealed class FileStart(string path)
{
    private const int OpeningBytes = 512;

    // An XML file may begin with long comments.
    private const int OpeningCharacters = 16_384;

    public string Path => path;

    /// <summary>In lower case, with its dot.</summary>
    public string Extension => System.IO.Path.GetExtension(path).ToLowerInvariant();

    /// <summary>The first bytes, a character each.</summary>
    public string Bytes => field ??= ReadBytes();

    /// <summary>The first characters, decoded.</summary>
    public string Text => field ??= TextLines.Opening(path, OpeningCharacters);

    private string ReadBytes()
    {
        using FileStream file = path == "" ? throw new FileNotFoundException() : File.OpenRead(path);
        if (!file.CanSeek)
        {
            throw new RecordException(path, "is a pipe, and a recording is read more than once; save it to a file");
        }

        Span<byte> start = stackalloc byte[OpeningBytes];
        return Encoding.Latin1.GetString(start[..file.ReadAtLeast(start, start.Length, throwOnEndOfStream: false)]);
    }
}

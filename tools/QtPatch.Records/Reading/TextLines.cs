using System.Text;
using System.Text.Unicode;

namespace QtPatch.Records.Reading;

/// <summary>The lines of a text file in any usual encoding and with any line ends, each of bounded length.</summary>
internal sealed class TextLines : ILines
{
    private const int ProbeBytes = 16_384;

    private readonly string _path;
    private readonly StreamReader _reader;
    private readonly char[] _buffer;
    private int _start;
    private int _end;
    private bool _isAfterCarriageReturn;

    public TextLines(string path)
    {
        _path = path;
        _reader = OpenText(path);
        _buffer = new char[Math.Min(2 * Limits.LineCharacters, _reader.BaseStream.Length + 1)];
    }

    public long Number { get; private set; }

    public bool LacksLineEnd { get; private set; }

    public static StreamReader OpenText(string path) =>
        new(path, DetectEncoding(path), detectEncodingFromByteOrderMarks: true, 1 << 12);

    /// <summary>The start of a text file, however long its lines are.</summary>
    public static string Opening(string path, int characters)
    {
        using StreamReader reader = OpenText(path);
        char[] buffer = new char[Math.Min(characters, reader.BaseStream.Length)];
        return new string(buffer, 0, reader.ReadBlock(buffer));
    }

    public string? Read()
    {
        if (_end - _start <= Limits.LineCharacters + 1 && !_reader.EndOfStream)
        {
            _buffer.AsSpan(_start.._end).CopyTo(_buffer);
            (_start, _end) = (0, _end - _start);
            _end += _reader.ReadBlock(_buffer.AsSpan(_end));
        }

        if (_isAfterCarriageReturn && _start < _end && _buffer[_start] == '\n')
        {
            _start++;
        }

        ReadOnlySpan<char> rest = _buffer.AsSpan(_start.._end);
        if (rest.IsEmpty)
        {
            return null;
        }

        Number++;
        int length = rest.IndexOfAny('\r', '\n') is >= 0 and int lineEnd ? lineEnd : rest.Length;
        if (length > Limits.LineCharacters)
        {
            throw new RecordException(_path, $"line {Number} is longer than {Limits.LineCharacters} characters");
        }

        LacksLineEnd = length == rest.Length;
        _isAfterCarriageReturn = rest[length..] is ['\r', ..];
        _start += Math.Min(length + 1, rest.Length);
        return new string(rest[..length]);
    }

    public void Dispose() => _reader.Dispose();

    /// <summary>The encoding to use if the file has no byte-order mark.</summary>
    private static Encoding DetectEncoding(string path)
    {
        using FileStream file = File.OpenRead(path);
        Span<byte> probe = stackalloc byte[ProbeBytes];
        probe = probe[..file.ReadAtLeast(probe, ProbeBytes, throwOnEndOfStream: false)];
        return probe switch
        {
            [not 0, 0, not 0, 0, ..] => Encoding.Unicode,
            [0, not 0, 0, not 0, ..] => Encoding.BigEndianUnicode,

            // Up to the last line end, so that a character cut in two by the probe does not count.
            _ when Utf8.IsValid(probe[..(probe.LastIndexOfAny("\r\n"u8) + 1)]) => Encoding.UTF8,

            // Digits, separators and the micro sign are the same in all the one-byte Windows code pages.
            _ => CodePagesEncodingProvider.Instance.GetEncoding(1252)!,
        };
    }
}

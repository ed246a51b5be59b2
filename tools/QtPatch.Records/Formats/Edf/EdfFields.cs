using System.Text;
using System.Text.Unicode;
using QtPatch.Records.Reading;

namespace QtPatch.Records.Edf;

/// <summary>Reads the fixed-width text fields of an EDF header in order.</summary>
internal sealed class EdfFields(string path, Stream file)
{
    public string Text(int width)
    {
        Span<byte> bytes = stackalloc byte[width];
        if (file.ReadAtLeast(bytes, width, throwOnEndOfStream: false) < width)
        {
            throw new RecordException(path, "the file ends inside its header");
        }

        // The standard allows ASCII only, but a micro sign turns up in both of these.
        return Excerpt.Printable((Utf8.IsValid(bytes) ? Encoding.UTF8 : Encoding.Latin1).GetString(bytes)).Trim();
    }

    public double Number(string meaning)
    {
        string text = Text(8);
        return Numbers.Parse(text) is not double.NaN and var value ? value : throw NotA(text, meaning);
    }

    /// <summary>Some writers put "250.0" for a whole number.</summary>
    public int Integer(int width, string meaning, int lowest, int? ifBlank = null)
    {
        string text = Text(width);
        double value = text == "" ? ifBlank ?? double.NaN : Numbers.Parse(text);
        return double.IsInteger(value) && value >= lowest && value <= int.MaxValue
            ? (int)value
            : throw NotA(text, meaning);
    }

    private RecordException NotA(string text, string meaning) =>
        new(path, $"{Excerpt.Of(text)} in the header is not a valid {meaning}");
}

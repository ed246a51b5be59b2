using System.Globalization;
using System.Text.RegularExpressions;
using QtPatch.Records.Reading;

namespace QtPatch.Records.Wfdb;

/// <summary>The fields of one line of a WFDB header, with faults that name the line.</summary>
internal sealed class HeaderLine(string path, long number, string text)
{
    private readonly string[] _fields = text.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);

    /// <summary>Empty if the line ends before it: all but the first fields are optional.</summary>
    public string Field(int index) => index < _fields.Length ? _fields[index] : "";

    public string From(int index) => string.Join(' ', _fields[index..]);

    public GroupCollection Match(int index, Regex pattern, string meaning) =>
        pattern.Match(Field(index)) is { Success: true } match ? match.Groups : throw NotA(Field(index), meaning);

    public int Integer(string field, string meaning, int absent) =>
        field == "" ? absent
        : int.TryParse(field, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out int value) ? value
        : throw NotA(field, meaning);

    public long Count(string field, string meaning) =>
        field == "" ? 0
        : long.TryParse(field, NumberStyles.None, CultureInfo.InvariantCulture, out long value) ? value
        : throw NotA(field, meaning);

    public double Number(string field, string meaning, double absent) =>
        field == "" ? absent
        : double.TryParse(field, NumberStyles.Float, CultureInfo.InvariantCulture, out double value)
            && double.IsFinite(value) ? value
        : throw NotA(field, meaning);

    public RecordException Fault(string cause) => new(path, $"line {number}: {cause}");

    private RecordException NotA(string field, string meaning) =>
        Fault($"{Excerpt.Of(field)} is not a valid {meaning}");
}

using System.Globalization;
using System.Xml;
using QtPatch.Records.Reading;
using QtPatch.Records.Text;

namespace QtPatch.Records.Aecg;

/// <summary>Streams the numbers in a digits element, which may hold days of one lead.</summary>
internal static class Digits
{
    private const int LongestCharacters = 32;

    /// <summary>The reader must stand on the element, and is left on its end. NaN is a gap.</summary>
    public static IEnumerable<double> Read(string path, string lead, AecgXml file)
    {
        XmlReader xml = file.Node;
        if (xml.IsEmptyElement)
        {
            yield break;
        }

        char[] chunk = new char[4096];
        char[] number = new char[LongestCharacters];
        int length = 0;
        while (file.MoveNext() && xml.NodeType != XmlNodeType.EndElement)
        {
            if (xml.NodeType == XmlNodeType.Element)
            {
                throw new RecordException(path, $"the digits of '{lead}' hold an element, {Excerpt.Of(xml.Name)}");
            }

            while (file.ReadText(chunk) is > 0 and int count)
            {
                for (int i = 0; i < count; i++)
                {
                    if (!char.IsWhiteSpace(chunk[i]))
                    {
                        number[length] = chunk[i];
                        length++;
                        if (length == LongestCharacters)
                        {
                            throw NotANumber(path, lead, number);
                        }
                    }
                    else if (length > 0)
                    {
                        yield return Parse(path, lead, number.AsSpan(0, length));
                        length = 0;
                    }
                }
            }
        }

        if (length > 0)
        {
            yield return Parse(path, lead, number.AsSpan(0, length));
        }
    }

    // The schema asks for whole numbers, but some writers put decimals.
    private static double Parse(string path, string lead, ReadOnlySpan<char> text)
    {
        if (int.TryParse(text, CultureInfo.InvariantCulture, out int count))
        {
            return count;
        }

        double value = text.Contains(',') ? double.NaN : Numbers.Parse(text.ToString());
        return double.IsNaN(value) && !Cell.IsMissing(text.ToString()) ? throw NotANumber(path, lead, text) : value;
    }

    private static RecordException NotANumber(string path, string lead, ReadOnlySpan<char> text) =>
        new(path, $"{Excerpt.Of(text)} in the digits of '{lead}' is not a number");
}

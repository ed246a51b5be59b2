using System.Globalization;
using System.Xml;
using QtPatch.Records.Reading;

namespace QtPatch.Records.Aecg;

/// <summary>Streams the numbers in a digits element, which may hold days of one lead.</summary>
internal static class Digits
{
    private const int LongestCharacters = 32;

    /// <summary>The reader must stand on the element, and is left on its end.</summary>
    public static IEnumerable<double> Read(string path, XmlReader xml)
    {
        if (xml.IsEmptyElement)
        {
            yield break;
        }

        char[] chunk = new char[4096];
        char[] number = new char[LongestCharacters];
        int length = 0;
        while (xml.Read() && xml.NodeType != XmlNodeType.EndElement)
        {
            if (xml.NodeType == XmlNodeType.Element)
            {
                throw new RecordException(path, $"its digits hold an element, {Excerpt.Of(xml.Name)}");
            }

            while (xml.ReadValueChunk(chunk, 0, chunk.Length) is > 0 and int count)
            {
                for (int i = 0; i < count; i++)
                {
                    if (!char.IsWhiteSpace(chunk[i]))
                    {
                        number[length] = chunk[i];
                        length++;
                        if (length == LongestCharacters)
                        {
                            throw NotANumber(path, number);
                        }
                    }
                    else if (length > 0)
                    {
                        yield return Parse(path, number.AsSpan(0, length));
                        length = 0;
                    }
                }
            }
        }

        if (length > 0)
        {
            yield return Parse(path, number.AsSpan(0, length));
        }
    }

    // The schema asks for whole numbers, but some writers put decimals.
    private static double Parse(string path, ReadOnlySpan<char> text)
    {
        if (int.TryParse(text, CultureInfo.InvariantCulture, out int count))
        {
            return count;
        }

        double value = text.Contains(',') ? double.NaN : Numbers.Parse(text.ToString());
        return double.IsNaN(value) ? throw NotANumber(path, text) : value;
    }

    private static RecordException NotANumber(string path, ReadOnlySpan<char> text) =>
        new(path, $"{Excerpt.Of(text)} in its digits is not a number");
}

using System.Text;
using QtPatch.Records.Reading;

namespace QtPatch.Records;

public static class AnnotationReader
{
    /// <summary>Reads a WFDB annotation file.</summary>
    /// <param name="rateHz">The record's <see cref="Recording.AnnotationRateHz"/>; the file may state its own.</param>
    public static IReadOnlyList<Annotation> Read(string path, double rateHz) => RecordException.Guard(path, () =>
    {
        using var file = new BinaryReader(File.OpenRead(path));
        return ReadMarks(file, rateHz);
    });

    private static List<Annotation> ReadMarks(BinaryReader file, double rateHz)
    {
        List<Annotation> marks = [];
        long time = 0;
        int channel = 0;
        int number = 0;
        for (int word = file.ReadUInt16(); word != 0; word = file.ReadUInt16())
        {
            (int code, int value) = (word >> MitFormat.ValueBits, word & MitFormat.LargestValue);
            switch (code)
            {
                case MitFormat.Skip:
                    time += (file.ReadInt16() << 16) | file.ReadUInt16();
                    break;
                case MitFormat.Number or MitFormat.Channel when marks.Count > 0:
                    // Both carry over to the marks that follow.
                    (number, channel) = code == MitFormat.Number ? ((sbyte)value, channel) : (number, value);
                    marks[^1] = marks[^1] with { Number = number, Channel = channel };
                    break;
                case MitFormat.Subtype when marks.Count > 0:
                    marks[^1] = marks[^1] with { Subtype = (sbyte)value };
                    break;
                case MitFormat.Text:
                    string text = ReadText(file, value);
                    if (time == 0 && marks.Count > 0 && StatedRateHz(text) is { } stated)
                    {
                        rateHz = stated;
                        marks.RemoveAt(marks.Count - 1);
                    }
                    else if (marks.Count > 0 && text != "")
                    {
                        marks[^1] = marks[^1] with { Text = text };
                    }

                    break;
                case < MitFormat.Skip:
                    time += value;
                    if (code != 0)
                    {
                        char symbol = code < MitFormat.Symbols.Length ? MitFormat.Symbols[code] : ' ';
                        marks.Add(new Annotation(time / rateHz, symbol, channel, number));
                    }

                    break;
            }
        }

        return marks;
    }

    /// <summary>The text is padded to whole words, and some files count a closing zero in its length.</summary>
    private static string ReadText(BinaryReader file, int length)
    {
        ReadOnlySpan<byte> padded = file.ReadBytes(length + (length % 2));
        return Encoding.Latin1.GetString(padded[..Math.Min(length, padded.Length)]).Split('\0')[0];
    }

    private static double? StatedRateHz(string text) =>
        text.StartsWith(MitFormat.ResolutionNote, StringComparison.Ordinal)
        && Numbers.Parse(text[MitFormat.ResolutionNote.Length..]) is > 0 and var rateHz
            ? rateHz
            : null;
}

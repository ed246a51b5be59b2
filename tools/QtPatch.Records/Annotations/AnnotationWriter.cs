using System.Text;
using static System.FormattableString;

namespace QtPatch.Records;

/// <summary>Streams marks into a WFDB annotation file. The caller owns the stream.</summary>
public sealed class AnnotationWriter
{
    private readonly Stream _stream;
    private readonly double _rateHz;
    private long _time;
    private int _number;

    public AnnotationWriter(Stream stream, double rateHz)
    {
        (_stream, _rateHz) = (stream, rateHz);

        // With its time base stated, the file can be read without a header, which EDF and text inputs lack.
        string note = Invariant($"{MitFormat.ResolutionNote}{rateHz:G12}");
        WriteWord(MitFormat.Note, 0);
        WriteWord(MitFormat.Text, note.Length);
        stream.Write(Encoding.ASCII.GetBytes(note.Length % 2 == 0 ? note : note + '\0'));

        // An empty mark at time 0 ends the notes. It takes a step back and forth, as a word of 0 ends the file.
        WriteSkip(-1);
        WriteWord(0, 1);
    }

    /// <summary>Adds a mark; see <see cref="Annotation"/>. WFDB's tools expect marks in order of time.</summary>
    public void Write(double seconds, char symbol, int number = 0)
    {
        int code = MitFormat.Symbols.IndexOf(symbol);
        ArgumentOutOfRangeException.ThrowIfLessThan(code, 1, nameof(symbol));
        long step = (long)Math.Round(Math.Max(0, seconds) * _rateHz) - _time;
        _time += step;
        while (step is < 0 or > MitFormat.LargestValue)
        {
            int skip = int.CreateSaturating(step);
            WriteSkip(skip);
            step -= skip;
        }

        WriteWord(code, (int)step);
        if (number != _number)
        {
            WriteWord(MitFormat.Number, (byte)number);
            _number = number;
        }
    }

    /// <summary>Writes the end of the file.</summary>
    public void Finish() => WriteWord(0, 0);

    private void WriteSkip(int samples)
    {
        WriteWord(MitFormat.Skip, 0);
        _stream.Write([(byte)(samples >> 16), (byte)(samples >> 24), (byte)samples, (byte)(samples >> 8)]);
    }

    private void WriteWord(int code, int value) => _stream.Write([(byte)value, (byte)((code << 2) | (value >> 8))]);
}

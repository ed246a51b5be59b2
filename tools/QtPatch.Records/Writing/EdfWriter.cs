using System.Buffers.Binary;
using System.Globalization;
using System.Text;
using QtPatch.Records.Edf;
using static System.FormattableString;

namespace QtPatch.Records.Writing;

/// <summary>Writes continuous EDF+, or BDF+, which differs in having three bytes a sample.</summary>
internal sealed class EdfWriter
{
    private const int AnnotationBytes = 60;
    private const int AdvisedRecordBytes = 61_440;

    private readonly Source _source;
    private readonly int _sampleBytes;
    private readonly int _recordFrames;
    private readonly decimal _recordSeconds;
    private readonly DateTime? _start;

    public EdfWriter(Source source, int sampleBytes)
    {
        (_source, _sampleBytes) = (source, sampleBytes);
        _start = source.Leads.Recording.Start is { Year: >= 1985 and <= 2084 } start ? start : null;

        // A record's duration has eight characters. Its length is chosen so that they give the rate best.
        int fittingFrames = (AdvisedRecordBytes - AnnotationBytes) / sampleBytes / source.SamplesPerFrame.Sum();
        int mostFrames = Math.Max(1, (int)Math.Min(fittingFrames, 10 * source.FrameRateHz));
        _recordFrames = Enumerable.Range(1, mostFrames).MinBy(frames => (
            Math.Round(Math.Abs(((double)SecondsOf(frames) * source.FrameRateHz / frames) - 1), 9),
            Math.Abs(frames - source.FrameRateHz)));
        _recordSeconds = SecondsOf(_recordFrames);
    }

    private long Records => (_source.Frames + _recordFrames - 1) / _recordFrames;

    public void Write(string path, OutputFiles files, Action<string> note)
    {
        Stream file = files.Create(path);
        Extent[] extents = _source.Survey();
        EdfScale[] scales = [.. _source.Signals.Zip(extents, (s, e) => new EdfScale(path, s, e, _sampleBytes))];
        foreach ((Signal signal, Extent extent, EdfScale scale) in _source.Signals.Zip(extents, scales))
        {
            // Rounding to a count twice as large still stays within one count of the input.
            if (scale.Step > 2 * extent.Step)
            {
                note(Invariant($"'{signal.Name}' is rounded to {scale.Step:G2} {signal.Unit}; WFDB keeps it exact"));
            }
        }

        file.Write(Encoding.Latin1.GetBytes(Header(scales)));
        WriteRecords(file, scales);
    }

    private decimal SecondsOf(int frames)
    {
        double seconds = frames / _source.FrameRateHz;
        return decimal.Parse(EdfScale.Field(seconds, MidpointRounding.ToEven)!, CultureInfo.InvariantCulture);
    }

    private string Header(EdfScale[] scales)
    {
        string family = _sampleBytes == 2 ? "EDF" : "BDF";
        string date = _start is null ? "X" : Invariant($"{_start:dd-MMM-yyyy}").ToUpperInvariant();
        int digitalMax = scales[0].DigitalMax;
        return string.Concat(
            _sampleBytes == 2 ? Field("0", 8) : "\u00ffBIOSEMI",
            Field("X X X X", 80),
            Field($"Startdate {date} X X X", 80),
            Field(Invariant($"{_start ?? new DateTime(1985, 1, 1):dd.MM.yyHH.mm.ss}"), 16),
            Field(EdfHeader.PartBytes * (scales.Length + 2), 8),
            Field($"{family}+C", 44),
            Field(Records, 8),
            Field(_recordSeconds, 8),
            Field(scales.Length + 1, 4),
            Each(16, i => _source.Signals[i].Name, $"{family} Annotations"),
            Each(80, _ => "", ""),
            Each(8, i => scales[i].Unit, ""),
            Each(8, i => scales[i].PhysicalMin, -1),
            Each(8, i => scales[i].PhysicalMax, 1),
            Each(8, _ => -digitalMax, -digitalMax - 1),
            Each(8, _ => digitalMax, digitalMax),
            Each(80, i => Prefiltering.Of(_source.Signals[i].HighPassHz), ""),
            Each(8, i => _source.SamplesPerFrame[i] * _recordFrames, AnnotationBytes / _sampleBytes),
            Each(32, _ => "", ""));

        string Each(int width, Func<int, object> ofSignal, object ofAnnotations) => string.Concat(
            Enumerable.Range(0, scales.Length).Select(ofSignal).Append(ofAnnotations).Select(v => Field(v, width)));
    }

    private static string Field(object value, int width) =>
        string.Concat(Invariant($"{value}").Select(c => c is >= ' ' and <= '~' ? c : '_').Take(width)).PadRight(width);

    private void WriteRecords(Stream file, EdfScale[] scales)
    {
        // The four bytes of a count are always written, and what follows overwrites those not needed.
        byte[] bytes = new byte[(_source.SamplesPerFrame.Sum() * _recordFrames * _sampleBytes) + AnnotationBytes];
        decimal onset = (decimal)(_start?.Ticks % TimeSpan.TicksPerSecond ?? 0) / TimeSpan.TicksPerSecond;
        foreach ((double[][] samples, int frames) in _source.Blocks(_recordFrames))
        {
            int filled = 0;
            foreach ((double[] values, EdfScale scale) in samples.Zip(scales))
            {
                foreach (double value in values)
                {
                    BinaryPrimitives.WriteInt32LittleEndian(bytes.AsSpan(filled), scale.Encode(value));
                    filled += _sampleBytes;
                }
            }

            decimal end = onset + (_recordSeconds * frames / _recordFrames);
            string endMark =
                frames < _recordFrames ? Invariant($"+{end:0.#######}\u0014{EdfTimeline.EndText}\u0014") : "";
            string annotations = Invariant($"+{onset:0.#######}\u0014\u0014\0{endMark}");
            Encoding.ASCII.GetBytes(annotations.PadRight(AnnotationBytes, '\0'), bytes.AsSpan(filled));
            file.Write(bytes);
            onset = end;
        }
    }
}

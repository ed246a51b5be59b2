using System.Buffers.Binary;
using System.Globalization;
using System.Text;
using QtPatch.Records.Writing;
using static System.FormattableString;

namespace QtPatch.Records.Edf;

/// <summary>Writes continuous EDF+, or BDF+, which differs in having three bytes a sample.</summary>
internal sealed class EdfWriter
{
    // The standard advises records of up to 61,440 bytes, and the annotations need some.
    private const int AdvisedSampleBytes = 61_380;

    private readonly Source _source;
    private readonly EdfFormat _format;
    private readonly int _sampleBytes;
    private readonly int _recordFrames;
    private readonly decimal _recordSeconds;
    private readonly DateTime? _date;
    private readonly TimeOnly _time;

    public EdfWriter(Source source, EdfFormat format)
    {
        (_source, _format, _sampleBytes) = (source, format, format.SampleBytes);
        _date = source.Leads.Recording.Start is { Year: >= 1985 and <= 2084 } start ? start : null;
        _time = source.Leads.Recording.StartTime ?? TimeOnly.MinValue;

        // A record's duration has eight characters. Its length is chosen so that they give the rate best.
        int fittingFrames = AdvisedSampleBytes / _sampleBytes / source.SamplesPerFrame.Sum();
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
        Extent[] extents = _source.Survey(findsGaps: true);
        EdfScale[] scales = [.. _source.Signals.Zip(extents, (s, e) => new EdfScale(path, s, e, _sampleBytes))];
        foreach ((Signal signal, Extent extent, EdfScale scale) in _source.Signals.Zip(extents, scales))
        {
            // Rounding to a count twice as large still stays within one count of the input.
            if (scale.Step > 2 * extent.Step)
            {
                note(Invariant($"'{signal.Name}' is rounded to {scale.Step:G2} {signal.Unit}; WFDB keeps it exact"));
            }
        }

        if (_source.Leads.Recording.Start is { } start && _date is null)
        {
            note(Invariant($"its date, {start:yyyy-MM-dd}, is left out: EDF holds 1985 to 2084. Its time is kept"));
        }

        decimal firstOnset = (decimal)(_time.Ticks % TimeSpan.TicksPerSecond) / TimeSpan.TicksPerSecond;
        var annotations = new EdfAnnotations(_source, extents, _recordFrames, _recordSeconds, firstOnset);
        file.Write(Encoding.Latin1.GetBytes(Header(scales, annotations.Bytes)));
        WriteRecords(file, scales, annotations, [.. extents.Select(extent => extent.First)]);
    }

    private decimal SecondsOf(int frames)
    {
        double seconds = frames / _source.FrameRateHz;
        return decimal.Parse(EdfScale.Field(seconds, MidpointRounding.ToEven)!, CultureInfo.InvariantCulture);
    }

    private string Header(EdfScale[] scales, int annotationBytes)
    {
        string date = _date is null ? "X" : Invariant($"{_date:dd-MMM-yyyy}").ToUpperInvariant();
        int digitalMax = scales[0].DigitalMax;
        return string.Concat(
            _format.Signature,
            Field("X X X X", 80),
            Field($"Startdate {date} X X {EdfHeader.OwnEquipment}", 80),
            Field(Invariant($"{_date ?? new DateTime(1985, 1, 1):dd.MM.yy}{_time:HH.mm.ss}"), 16),
            Field(EdfHeader.PartBytes * (scales.Length + 2), 8),
            Field($"{_format.Name}+C", 44),
            Field(Records, 8),
            Field(_recordSeconds, 8),
            Field(scales.Length + 1, 4),
            Each(16, LabelOf, $"{_format.Name} Annotations"),
            Each(80, _ => "", ""),
            Each(8, i => scales[i].Unit, ""),
            Each(8, i => scales[i].PhysicalMin, -1),
            Each(8, i => scales[i].PhysicalMax, 1),
            Each(8, _ => -digitalMax, -digitalMax - 1),
            Each(8, _ => digitalMax, digitalMax),
            Each(80, i => Prefiltering.Of(_source.Signals[i].HighPassHz), ""),
            Each(8, i => _source.SamplesPerFrame[i] * _recordFrames, annotationBytes / _sampleBytes),
            Each(32, _ => "", ""));

        string Each(int width, Func<int, object> ofSignal, object ofAnnotations) => string.Concat(
            Enumerable.Range(0, scales.Length).Select(ofSignal).Append(ofAnnotations).Select(v => Field(v, width)));
    }

    /// <summary>In EDF+ a label starts with the signal's type.</summary>
    private string LabelOf(int signal)
    {
        string name = _source.Signals[signal].Name;
        return _source.IsEcg(signal) && !name.StartsWith("ECG", StringComparison.Ordinal) ? $"ECG {name}" : name;
    }

    private static string Field(object value, int width) =>
        string.Concat(Invariant($"{value}").Select(c => c is >= ' ' and <= '~' ? c : '_').Take(width)).PadRight(width);

    /// <param name="held">Each signal's last value, which stands in a gap and in the padding.</param>
    private void WriteRecords(Stream file, EdfScale[] scales, EdfAnnotations annotations, double[] held)
    {
        // The four bytes of a count are always written, and what follows overwrites those not needed.
        byte[] bytes = new byte[(_source.SamplesPerFrame.Sum() * _recordFrames * _sampleBytes) + annotations.Bytes];
        long record = 0;
        foreach ((double[][] samples, int frames) in _source.Blocks(_recordFrames))
        {
            int filled = 0;
            for (int signal = 0; signal < scales.Length; signal++)
            {
                foreach (double value in samples[signal])
                {
                    held[signal] = double.IsNaN(value) ? held[signal] : value;
                    BinaryPrimitives.WriteInt32LittleEndian(bytes.AsSpan(filled), scales[signal].Encode(held[signal]));
                    filled += _sampleBytes;
                }
            }

            annotations.Write(record++, frames, bytes.AsSpan(filled));
            file.Write(bytes);
        }
    }
}

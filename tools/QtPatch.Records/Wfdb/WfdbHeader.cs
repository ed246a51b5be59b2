using System.Globalization;
using QtPatch.Records.Reading;

namespace QtPatch.Records.Wfdb;

/// <summary>A <c>.hea</c> file: a record line, then a line for each signal or for each segment.</summary>
internal sealed class WfdbHeader
{
    private const double DefaultRateHz = 250;

    public WfdbHeader(string path)
    {
        Path = path;
        List<HeaderLine> lines = RecordException.Guard(path, () => ReadLines(path));
        HeaderLine record = lines.Count > 0 ? lines[0] : throw new RecordException(path, "the header is empty");
        long segmentCount = record.Count(record.Field(0).Split('/').ElementAtOrDefault(1) ?? "", "number of segments");
        long signalCount = record.Count(record.Field(1), "number of signals");
        Limits.CheckSignalCount(path, signalCount);
        FrameRateHz = record.Number(record.Field(2).Split('/')[0], "sampling rate", DefaultRateHz);
        Limits.CheckRate(path, FrameRateHz);
        Frames = record.Count(record.Field(3), "length");
        Start = ParseStart($"{record.Field(5)} {record.Field(4)}");

        (long expected, string kind) = segmentCount > 0 ? (segmentCount, "segments") : (signalCount, "signals");
        if (lines.Count - 1 < expected)
        {
            throw record.Fault($"announces {expected} {kind}, but the header describes {lines.Count - 1}");
        }

        List<HeaderLine> body = lines.GetRange(1, (int)expected);
        Segments = segmentCount > 0
            ? [.. body.Select(line => (line.Field(0), line.Count(line.Field(1), "length")))]
            : [];
        Signals = segmentCount > 0 ? [] : [.. body.Select((line, index) => new SignalLine(line, index))];
        if (Signals.Sum(signal => (long)signal.SamplesPerFrame) is > Limits.SamplesPerFrame and var samples)
        {
            throw new RecordException(path, $"has {samples} samples a frame; the limit is {Limits.SamplesPerFrame}");
        }
    }

    public string Path { get; }

    public double FrameRateHz { get; }

    /// <summary>0 if the header leaves the length to the signal files.</summary>
    public long Frames { get; }

    public DateTime? Start { get; }

    public IReadOnlyList<SignalLine> Signals { get; }

    public IReadOnlyList<(string Name, long Frames)> Segments { get; }

    public string PathOf(string fileName) => System.IO.Path.Combine(System.IO.Path.GetDirectoryName(Path)!, fileName);

    private static List<HeaderLine> ReadLines(string path)
    {
        if (new FileInfo(path).Length > Limits.HeaderBytes)
        {
            throw new RecordException(path, $"is too large for a header; the limit is {Limits.HeaderBytes >> 20} MB");
        }

        using var file = new TextLines(path);
        List<HeaderLine> lines = [];
        while (file.Read() is { } line)
        {
            if (Excerpt.Printable(line).Trim() is [not '#', ..] text)
            {
                lines.Add(new HeaderLine(path, file.Number, text));
            }
        }

        return lines;
    }

    private static DateTime? ParseStart(string text) => DateTime.TryParseExact(
        text, "d/M/yyyy H:m:s.FFFFFFF", CultureInfo.InvariantCulture, DateTimeStyles.None, out DateTime start)
        ? start
        : null;
}

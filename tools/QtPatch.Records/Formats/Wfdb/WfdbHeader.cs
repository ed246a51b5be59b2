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
        long segmentCount = SegmentCount(lines);
        long signalCount = record.Count(record.Field(1), "number of signals") is > 0 and long count
            ? count
            : throw new RecordException(path, "describes no signals, so the record holds at most marks, and no ECG");
        Limits.CheckSignalCount(path, signalCount);
        FrameRateHz = record.Number(record.Field(2).Split('/')[0], "sampling rate", DefaultRateHz);
        Frames = record.Count(record.Field(3), "length");
        StartTime = TimeOf(record.Field(4));
        StartDate = DateOf(record.Field(5));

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

    public TimeOnly? StartTime { get; }

    public DateOnly? StartDate { get; }

    public IReadOnlyList<SignalLine> Signals { get; }

    public IReadOnlyList<(string Name, long Frames)> Segments { get; }

    /// <summary>
    /// Some writers put the folder that they wrote to before a name. The file is then beside the header.
    /// </summary>
    public string PathOf(string fileName)
    {
        string folder = System.IO.Path.GetDirectoryName(Path)!;
        string beside = System.IO.Path.Combine(folder, fileName.Split('/', '\\')[^1]);
        string stated = System.IO.Path.Combine(folder, fileName);
        return stated == beside || File.Exists(stated) ? stated : beside;
    }

    /// <summary>"day/3" has three segments, unless a signal's line follows: then "day" is a folder.</summary>
    private static long SegmentCount(List<HeaderLine> lines)
    {
        bool namesSignalFile = lines is [_, var next, ..]
            && (next.Field(2) != "" || System.IO.Path.HasExtension(next.Field(0)));
        return lines[0].Field(0).Split('/') is [_, .., var count] && !namesSignalFile
            ? lines[0].Count(count, "number of segments")
            : 0;
    }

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

    private static TimeOnly? TimeOf(string text) =>
        TimeOnly.TryParseExact(text, "H:m:s.FFFFFFF", CultureInfo.InvariantCulture, default, out var at) ? at : null;

    private static DateOnly? DateOf(string text) =>
        DateOnly.TryParseExact(text, "d/M/yyyy", CultureInfo.InvariantCulture, default, out var date) ? date : null;
}

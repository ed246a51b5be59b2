using System.Globalization;
using QtPatch.Records.Reading;

namespace QtPatch.Records.Edf;

/// <summary>The header of an EDF, EDF+ or BDF file (Kemp et al. 1992; Kemp and Olivan 2003).</summary>
internal sealed class EdfHeader
{
    /// <summary>The size of the fixed part, and of each signal's part.</summary>
    public const int PartBytes = 256;

    public const int UnknownCount = -1;

    /// <summary>Ends the recording's field, as its equipment, in a file that QtPatch wrote.</summary>
    public const string OwnEquipment = "QtPatch";

    private readonly long _headerBytes;
    private readonly double _statedRecordSeconds;

    public EdfHeader(string path, Stream file)
    {
        var fields = new EdfFields(path, file);
        string version = fields.Text(8);
        SampleBytes = version == "0" ? 2
            : version.EndsWith("BIOSEMI", StringComparison.Ordinal) ? 3
            : throw new RecordException(path, "does not start as an EDF or BDF file does");
        _ = fields.Text(80); // The patient.
        string recording = fields.Text(80);
        IsOwn = recording.EndsWith($" {OwnEquipment}", StringComparison.Ordinal);
        DateTime? start = ParseStart(fields.Text(16));
        Start = recording.StartsWith("Startdate X", StringComparison.Ordinal) ? null : start;

        // Midnight without a date is what writers put for a start that they do not know.
        StartTime = start is { } time && (Start is not null || time != time.Date) ? TimeOnly.FromDateTime(time) : null;
        double statedHeaderBytes = Numbers.Parse(fields.Text(8));
        IsDiscontinuous = fields.Text(44) is [_, 'D', 'F', '+', 'D', ..];
        StatedRecords = fields.Integer(8, "number of data records", lowest: UnknownCount, ifBlank: UnknownCount);
        RecordSeconds = _statedRecordSeconds = fields.Number("record duration");
        int count = fields.Integer(4, "number of signals", 0);
        Limits.CheckSignalCount(path, count);
        Channels = ReadChannels(fields, count);

        RecordBytes = OffsetInRecord(count);
        _headerBytes = HeaderBytes(PartBytes * (count + 1), statedHeaderBytes, file);
        Records = (file.Length - _headerBytes) / RecordBytes;
    }

    public int SampleBytes { get; }

    public DateTime? Start { get; }

    public TimeOnly? StartTime { get; }

    public bool IsOwn { get; }

    public bool IsDiscontinuous { get; }

    /// <summary>A recorder that dies leaves this too low, and a file that was cut short too high.</summary>
    public int StatedRecords { get; }

    /// <summary>The whole data records that the file holds.</summary>
    public long Records { get; }

    /// <summary>As stated, unless the user has corrected the rate.</summary>
    public double RecordSeconds { get; set; }

    /// <summary>The factor by which that correction has changed the file's times.</summary>
    public double TimeCorrection => _statedRecordSeconds > 0 ? RecordSeconds / _statedRecordSeconds : 1;

    public long RecordBytes { get; }

    public IReadOnlyList<EdfChannel> Channels { get; }

    /// <summary>The file position of a channel's first sample.</summary>
    public long PositionOf(int channel) => _headerBytes + OffsetInRecord(channel);

    /// <summary>
    /// Some writers pad the header and others misstate its size. The file's length tells which, or in a file that was
    /// cut short, the blank padding.
    /// </summary>
    private long HeaderBytes(long standard, double stated, Stream file)
    {
        bool fitsStandard = file.Length - standard == StatedRecords * RecordBytes;
        if (fitsStandard || stated is not <= Limits.HeaderBytes || stated <= standard || stated >= file.Length)
        {
            return standard;
        }

        byte[] padding = new byte[(long)stated - standard];
        file.ReadExactly(padding);
        bool fitsStated = (file.Length - stated) % RecordBytes == 0;
        return fitsStated || !padding.AsSpan().ContainsAnyExcept(" \0"u8) ? (long)stated : standard;
    }

    private long OffsetInRecord(int channel) => Channels.Take(channel).Sum(c => (long)c.RecordSamples) * SampleBytes;

    private static EdfChannel[] ReadChannels(EdfFields fields, int count)
    {
        string[] labels = Each(() => fields.Text(16));
        _ = Each(() => fields.Text(80)); // The transducer.
        string[] units = Each(() => fields.Text(8));
        double[] physicalMin = Each(() => fields.Number("physical minimum"));
        double[] physicalMax = Each(() => fields.Number("physical maximum"));
        double[] digitalMin = Each(() => fields.Number("digital minimum"));
        double[] digitalMax = Each(() => fields.Number("digital maximum"));
        string[] filters = Each(() => fields.Text(80));
        int[] samples = Each(() => fields.Integer(8, "number of samples in a record", 1));
        _ = Each(() => fields.Text(32)); // Reserved.
        return
        [
            .. labels.Select((label, i) => new EdfChannel(
                label, units[i], physicalMin[i], physicalMax[i], digitalMin[i], digitalMax[i], filters[i], samples[i])),
        ];

        T[] Each<T>(Func<T> read) => [.. Enumerable.Range(0, count).Select(_ => read())];
    }

    // Two-digit years run from 1985 to 2084.
    private static DateTime? ParseStart(string text) =>
        DateTime.TryParseExact(text, "dd.MM.yyHH.mm.ss", CultureInfo.InvariantCulture, default, out DateTime start)
            ? start.AddYears(start.Year < 1985 ? 100 : 0)
            : null;
}

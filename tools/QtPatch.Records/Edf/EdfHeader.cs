using System.Globalization;
using QtPatch.Records.Reading;

namespace QtPatch.Records.Edf;

/// <summary>The header of an EDF, EDF+ or BDF file (Kemp et al. 1992; Kemp and Olivan 2003).</summary>
internal sealed class EdfHeader
{
    /// <summary>The size of the fixed part, and of each signal's part.</summary>
    public const int PartBytes = 256;

    public const int UnknownCount = -1;

    private readonly long _headerBytes;

    public EdfHeader(string path, Stream file)
    {
        var fields = new EdfFields(path, file);
        string version = fields.Text(8);
        SampleBytes = version == "0" ? 2
            : version.EndsWith("BIOSEMI", StringComparison.Ordinal) ? 3
            : throw new RecordException(path, "does not start as an EDF or BDF file does");
        _ = fields.Text(80); // The patient.
        bool isDateWithheld = fields.Text(80).StartsWith("Startdate X", StringComparison.Ordinal);
        DateTime? start = ParseStart(fields.Text(16));
        Start = isDateWithheld ? null : start;
        double statedHeaderBytes = Numbers.Parse(fields.Text(8));
        IsDiscontinuous = fields.Text(44) is [_, 'D', 'F', '+', 'D', ..];
        StatedRecords = fields.Integer(8, "number of data records", lowest: UnknownCount, ifBlank: UnknownCount);
        RecordSeconds = fields.Number("record duration");
        int count = fields.Integer(4, "number of signals", 0);
        Limits.CheckSignalCount(path, count);
        Channels = ReadChannels(fields, count);

        RecordBytes = OffsetInRecord(count);
        _headerBytes = HeaderBytes(PartBytes * (count + 1), statedHeaderBytes, file.Length);
        Records = (file.Length - _headerBytes) / RecordBytes;
        if (StatedRecords > Records)
        {
            throw new RecordException(
                path, $"the header says {StatedRecords} data records, but the file holds {Records}");
        }
    }

    public int SampleBytes { get; }

    public DateTime? Start { get; }

    public bool IsDiscontinuous { get; }

    /// <summary>A recorder that dies leaves this too low, since it is written last.</summary>
    public int StatedRecords { get; }

    /// <summary>The whole data records that the file holds.</summary>
    public long Records { get; }

    public double RecordSeconds { get; }

    public long RecordBytes { get; }

    public IReadOnlyList<EdfChannel> Channels { get; }

    /// <summary>The file position of a channel's first sample.</summary>
    public long PositionOf(int channel) => _headerBytes + OffsetInRecord(channel);

    /// <summary>Some writers pad the header and others misstate its size. The file's length tells which.</summary>
    private long HeaderBytes(long standard, double stated, long fileBytes)
    {
        bool fitsStandard = fileBytes - standard == StatedRecords * RecordBytes;
        bool fitsStated = stated > standard && stated < fileBytes && (fileBytes - stated) % RecordBytes == 0;
        return fitsStated && !fitsStandard ? (long)stated : standard;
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

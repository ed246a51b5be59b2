using QtPatch.Records.Edf;
using QtPatch.Records.Text;
using QtPatch.Records.Wfdb;

namespace QtPatch.Records.Reading;

/// <summary>Tells a file's format from its name and first bytes.</summary>
internal static class FormatChoice
{
    public static Recording Open(string path, ReadOptions options)
    {
        if (options.Unit is { } unit && Units.MicrovoltsIn(unit) is null)
        {
            throw new RecordException(path, $"{Excerpt.Of(unit)} is not a unit; use V, mV or uV");
        }

        string extension = Path.GetExtension(path).ToLowerInvariant();
        if (HeaderOf(path, extension) is { } header)
        {
            return new WfdbRecording(header);
        }

        using FileStream file = path == "" ? throw new FileNotFoundException() : File.OpenRead(path);
        if (!file.CanSeek)
        {
            throw new RecordException(path, "is a pipe, and a recording is read more than once; save it to a file");
        }

        Span<byte> start = stackalloc byte[EdfHeader.PartBytes];
        start = start[..file.ReadAtLeast(start, start.Length, throwOnEndOfStream: false)];
        file.Position = 0;
        if (extension is ".edf" or ".bdf" || IsEdf(start))
        {
            return new EdfRecording(path, file, options);
        }

        return AdviceOnBinary(start, extension) is { } advice
            ? throw new RecordException(path, advice)
            : new TextRecording(path, options);
    }

    private static string? HeaderOf(string path, string extension) => extension switch
    {
        ".hea" => path,
        ".dat" or ".mat" when File.Exists(Path.ChangeExtension(path, ".hea")) => Path.ChangeExtension(path, ".hea"),
        _ => !File.Exists(path) && File.Exists(path + ".hea") ? path + ".hea" : null,
    };

    // A table may start with "0" and spaces too, but not without a line end.
    private static bool IsEdf(ReadOnlySpan<byte> start) =>
        (start.StartsWith("0       "u8) && !start.ContainsAny("\r\n"u8))
        || (start is [0xFF, .. var rest] && rest.StartsWith("BIOSEMI"u8));

    private static string? AdviceOnBinary(ReadOnlySpan<byte> start, string extension) => start switch
    {
        [0x50, 0x4B, 3, 4, ..] or [0xD0, 0xCF, 0x11, 0xE0, ..] =>
            "is a workbook or an archive; save the table as CSV, or unpack it",
        [0x1F, 0x8B, ..] => "is compressed; unpack it first",
        _ when start.StartsWith("%PDF"u8) => "is a PDF, which holds a picture of the ECG; export the samples as CSV",
        _ when extension is ".dat" or ".mat" && start.ContainsAnyInRange((byte)0, (byte)8) =>
            "is binary, and has no WFDB header (.hea) beside it to describe it",
        _ => null,
    };
}

using System.Text;
using QtPatch.Records.Aecg;
using QtPatch.Records.Edf;
using QtPatch.Records.Ishne;
using QtPatch.Records.Text;
using QtPatch.Records.Wfdb;

namespace QtPatch.Records.Reading;

/// <summary>Tells a file's format from its name and first bytes.</summary>
internal static class FormatChoice
{
    private const int OpeningBytes = 512;

    // An XML file may begin with long comments.
    private const int OpeningCharacters = 16_384;

    public enum Format
    {
        Edf,
        Ishne,
        Aecg,
        Text,
    }

    public static Recording Open(string path, ReadOptions options)
    {
        if (options.Unit is { } unit && Units.MicrovoltsIn(unit) is null)
        {
            throw new RecordException(path, $"{Excerpt.Of(unit)} is not a unit; use V, mV or uV");
        }

        if (HeaderOf(path) is { } header)
        {
            return HeaderCheck.Apply(new WfdbRecording(header), options);
        }

        using FileStream file = path == "" ? throw new FileNotFoundException() : File.OpenRead(path);
        return Of(path, file) switch
        {
            Format.Edf => HeaderCheck.Apply(new EdfRecording(path, file, options), options),
            Format.Ishne => HeaderCheck.Apply(new IshneRecording(path, file), options),
            Format.Aecg => HeaderCheck.Apply(new AecgRecording(path), options),
            _ => new TextRecording(path, options),
        };
    }

    /// <summary>The WFDB header that a path stands for, or null.</summary>
    public static string? HeaderOf(string path) => Path.GetExtension(path).ToLowerInvariant() switch
    {
        ".hea" => path,
        ".dat" or ".mat" when File.Exists(Path.ChangeExtension(path, ".hea")) => Path.ChangeExtension(path, ".hea"),
        _ => !File.Exists(path) && File.Exists(path + ".hea") ? path + ".hea" : null,
    };

    /// <summary>Refuses a format that is known but not read. The file is left at its start.</summary>
    public static Format Of(string path, FileStream file)
    {
        if (!file.CanSeek)
        {
            throw new RecordException(path, "is a pipe, and a recording is read more than once; save it to a file");
        }

        Span<byte> start = stackalloc byte[OpeningBytes];
        start = start[..file.ReadAtLeast(start, start.Length, throwOnEndOfStream: false)];
        file.Position = 0;
        string extension = Path.GetExtension(path).ToLowerInvariant();
        if (IsEdf(start[..Math.Min(start.Length, EdfHeader.PartBytes)]))
        {
            return Format.Edf;
        }

        if (start.StartsWith(IshneHeader.Signature))
        {
            return Format.Ishne;
        }

        string text = TextLines.Opening(path, OpeningCharacters);
        if (OtherFormats.XmlRootOf(text) == AecgCodes.Root)
        {
            return Format.Aecg;
        }

        if (OtherFormats.AdviceOn(extension, Encoding.Latin1.GetString(start), text) is { } advice)
        {
            throw new RecordException(path, advice);
        }

        return extension is ".edf" or ".bdf" ? Format.Edf : Format.Text;
    }

    // A table may start with "0" and spaces too, but not without a line end.
    private static bool IsEdf(ReadOnlySpan<byte> start) =>
        (start.StartsWith("0       "u8) && !start.ContainsAny("\r\n"u8))
        || (start is [0xFF, .. var rest] && rest.StartsWith("BIOSEMI"u8));
}

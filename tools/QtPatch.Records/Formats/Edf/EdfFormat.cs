using QtPatch.Records.Reading;
using QtPatch.Records.Writing;

namespace QtPatch.Records.Edf;

/// <summary>EDF, and BDF, which differs in its first bytes and in having three bytes a sample.</summary>
internal sealed class EdfFormat(string name, string signature, int sampleBytes) : RecordFormat
{
    public static EdfFormat Edf { get; } = new("EDF", "0       ", sampleBytes: 2);

    public static EdfFormat Bdf { get; } = new("BDF", "\u00ffBIOSEMI", sampleBytes: 3);

    public override string Name => name;

    public override string Extension => $".{name.ToLowerInvariant()}";

    public string Signature => signature;

    public int SampleBytes => sampleBytes;

    public override bool Recognises(FileStart file)
    {
        // A table may start with "0" and spaces too, but not without a line end.
        ReadOnlySpan<char> fixedPart = file.Bytes.AsSpan(0, Math.Min(file.Bytes.Length, EdfHeader.PartBytes));
        return (fixedPart.StartsWith(signature) && !fixedPart.ContainsAny('\r', '\n'))
            || (file.Extension == Extension && OtherFormats.AdviceOn(file) is null);
    }

    public override Recording Open(string path, ReadOptions options)
    {
        using FileStream file = File.OpenRead(path);
        return new EdfRecording(path, file, options).WithAnnotatedGaps();
    }

    public override void Write(Source source, string path, OutputFiles files, Action<string> note) =>
        new EdfWriter(source, this).Write(path, files, note);
}

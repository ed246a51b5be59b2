using QtPatch.Records.Reading;

namespace QtPatch.Records.Ishne;

internal sealed class IshneFormat : RecordFormat
{
    public override string Name => "ISHNE";

    public override bool Recognises(FileStart file) => file.Bytes.StartsWith("ISHNE1.0", StringComparison.Ordinal);

    public override Recording Open(string path, ReadOptions options)
    {
        using FileStream file = File.OpenRead(path);
        return new IshneRecording(path, file, options);
    }
}

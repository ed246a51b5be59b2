using QtPatch.Records.Reading;
using QtPatch.Records.Writing;

namespace QtPatch.Records.Wfdb;

internal sealed class WfdbFormat : RecordFormat
{
    public override string Name => "WFDB";

    public override string Extension => ".hea";

    /// <summary>The header that a path stands for, or null. A record is named by its header, samples or stem.</summary>
    public static string? HeaderOf(string path) => Path.GetExtension(path).ToLowerInvariant() switch
    {
        ".hea" => path,
        ".dat" or ".mat" when File.Exists(Path.ChangeExtension(path, ".hea")) => Path.ChangeExtension(path, ".hea"),
        _ => !File.Exists(path) && File.Exists(path + ".hea") ? path + ".hea" : null,
    };

    public override bool Recognises(FileStart file) => HeaderOf(file.Path) is not null;

    public override Recording Open(string path, ReadOptions options) => new WfdbRecording(HeaderOf(path)!, options);

    public override void Write(Source source, string path, OutputFiles files, Action<string> note) =>
        WfdbWriter.Write(source, path, files, note);
}

using QtPatch.Records.Reading;
using QtPatch.Records.Writing;

namespace QtPatch.Records.Text;

internal sealed class TextFormat : RecordFormat
{
    public override string Name => "text";

    public override string Extension => ".csv";

    /// <summary>Text has no signature, so it is whatever is not known to be something else.</summary>
    public override bool Recognises(FileStart file) => OtherFormats.AdviceOn(file) is null;

    public override Recording Open(string path, ReadOptions options) => new TextRecording(path, options);

    public override void Write(Source source, string path, OutputFiles files, Action<string> note) =>
        CsvTableWriter.Write(source, path, files, note);
}

using QtPatch.Records.Aecg;
using QtPatch.Records.Edf;
using QtPatch.Records.Ishne;
using QtPatch.Records.Reading;
using QtPatch.Records.Text;
using QtPatch.Records.Wfdb;
using QtPatch.Records.Writing;

namespace QtPatch.Records;

/// <summary>A file format: its name, how it is recognised, its reader, and its writer if it has one.</summary>
internal abstract class RecordFormat
{
    /// <summary>In the order in which they are tried. The commands' help is made from this list.</summary>
    public static IReadOnlyList<RecordFormat> All { get; } =
    [
        new WfdbFormat(), new IshneFormat(), new AecgFormat(), EdfFormat.Edf, EdfFormat.Bdf, new TextFormat(),
    ];

    public static IEnumerable<RecordFormat> Writable => All.Where(format => format.Extension is not null);

    public static string Names => Listed(All.Select(format => format.Name));

    public abstract string Name { get; }

    /// <summary>The extension that asks for this format to be written; null if it is only read.</summary>
    public virtual string? Extension => null;

    /// <summary>"WFDB, EDF or text".</summary>
    public static string Listed(IEnumerable<string?> words) =>
        $"{string.Join(", ", words.SkipLast(1))} or {words.Last()}";

    /// <summary>Refuses a file of a format that is known but not read, with what to do about it.</summary>
    public static RecordFormat Of(string path)
    {
        var file = new FileStart(path);
        return All.FirstOrDefault(format => format.Recognises(file))
            ?? throw new RecordException(path, OtherFormats.AdviceOn(file)!);
    }

    /// <summary>Null if the name's extension asks for none.</summary>
    public static RecordFormat? ToWrite(string path) => Writable.FirstOrDefault(
        format => Path.GetExtension(path).Equals(format.Extension, StringComparison.OrdinalIgnoreCase));

    public abstract bool Recognises(FileStart file);

    public abstract Recording Open(string path, ReadOptions options);

    /// <param name="note">Told of anything that the format cannot keep.</param>
    public virtual void Write(Source source, string path, OutputFiles files, Action<string> note) =>
        throw new NotSupportedException($"{Name} is only read.");
}

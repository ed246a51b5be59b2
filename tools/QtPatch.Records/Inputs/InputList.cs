using QtPatch.Records.Text;
using QtPatch.Records.Wfdb;

namespace QtPatch.Records.Reading;

/// <summary>Turns the paths that a user gives, folders among them, into a list that has each recording once.</summary>
/// <param name="note">Told what is passed over, and why.</param>
internal sealed class InputList(Action<string> note)
{
    private readonly List<string> _paths = [];

    /// <summary>In the order given. A WFDB record's files, as a shell's * lists them, count as the record.</summary>
    public string[] Paths()
    {
        HashSet<string> records = new(_paths.Select(WfdbFormat.HeaderOf).OfType<string>().Select(Identity));
        return
        [
            .. _paths.Where(path => !IsPartOfOne(path))
                .DistinctBy(path => Identity(WfdbFormat.HeaderOf(path) ?? path), RealPath.Comparer),
        ];

        bool IsPartOfOne(string path) => File.Exists(path) && WfdbFormat.HeaderOf(path) is null
            && records.Contains(Identity(Path.ChangeExtension(path, ".hea")))
            && (InputFolder.HoldsMarks(path) || InputFolder.WhyNoRecording(path) is not null);
    }

    /// <summary>A folder stands for the recordings directly in it, by name.</summary>
    public void Add(string path)
    {
        if (!Directory.Exists(path) || File.Exists($"{path}.hea"))
        {
            _paths.Add(path);
            return;
        }

        InputFolder folder = RecordException.Guard(path, () => new InputFolder(path));
        _paths.AddRange(folder.Recordings);
        folder.PassedOver.ForEach(line => note($"{path}: passed over {line}"));
        if (folder.Recordings.Count == 0)
        {
            throw new RecordException(path, "holds no recording");
        }
    }

    /// <summary>What <see cref="Recording.Name"/> will be.</summary>
    public static string NameOf(string path) => Path.GetFileNameWithoutExtension(WfdbFormat.HeaderOf(path) ?? path);

    /// <summary>What <see cref="Recording.Files"/> will be, also if the recording proves to be faulty.</summary>
    public static IEnumerable<string> FilesOf(string path) => WfdbFormat.HeaderOf(path) is { } header
        ? InputFolder.PartsOf(header).SelectMany(FilesOfPart).Append(header).Where(File.Exists)
        : File.Exists(path) ? [path] : [];

    /// <summary>Whether a file cannot be read without a rate from the user.</summary>
    public static bool LacksRate(string path)
    {
        try
        {
            _ = RecordException.Guard(path, () => RecordFormat.Of(path)) is TextFormat ? Recording.Open(path) : null;
            return false;
        }
        catch (RecordException refusal)
        {
            return refusal.AsksForRate;
        }
    }

    private static IEnumerable<string> FilesOfPart(string part) =>
        WfdbFormat.HeaderOf(part) == part ? InputFolder.PartsOf(part).Append(part) : [part];

    private static string Identity(string path) => File.Exists(path) ? RealPath.Of(path) : path;
}

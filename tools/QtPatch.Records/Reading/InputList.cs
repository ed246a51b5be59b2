using QtPatch.Records.Text;
using QtPatch.Records.Wfdb;

namespace QtPatch.Records.Reading;

/// <summary>Turns the paths that a user gives, folders among them, into a list that has each recording once.</summary>
/// <param name="note">Told what is passed over.</param>
internal sealed class InputList(Action<string> note)
{
    private const int MostNamesTold = 5;

    // One second at the lowest rate.
    private const int FewestRows = 50;

    private static readonly string[] TextExtensions = [".csv", ".tsv", ".txt", ".log", ".dat", ".asc"];

    private readonly List<string> _paths = [];

    /// <summary>In the order given. A WFDB record's files, as a shell's * lists them, count as the record.</summary>
    public IReadOnlyList<string> Paths
    {
        get
        {
            HashSet<string> records = new(_paths.Select(FormatChoice.HeaderOf).OfType<string>().Select(Identity));
            return
            [
                .. _paths.Where(path => !IsAnnotationOf(records, path))
                    .DistinctBy(path => Identity(FormatChoice.HeaderOf(path) ?? path), RealPath.Comparer),
            ];
        }
    }

    /// <summary>A folder stands for the recordings directly in it, by name.</summary>
    public void Add(string path)
    {
        if (!Directory.Exists(path) || File.Exists($"{path}.hea"))
        {
            _paths.Add(path);
            return;
        }

        string[] files = RecordException.Guard(path, () => Directory.GetFiles(path));
        files = [.. files.Where(file => !Path.GetFileName(file).StartsWith('.')).Order(StringComparer.Ordinal)];
        HashSet<string> segments = [.. files.Where(IsHeader).SelectMany(SegmentsOf)];
        string[] recordings = [.. files.Where(file => !segments.Contains(file) && IsRecording(file))];
        if (recordings.Length == 0)
        {
            string hint = files.Length > 0 ? "; name one of its files to see why it is not read" : "";
            throw new RecordException(path, $"holds no recording, and folders within it are not searched{hint}");
        }

        // A recording's samples, marks and results share its name.
        _paths.AddRange(recordings.Where(file => !IsResultOfOne(recordings, file)));
        HashSet<string> stems = [.. recordings.Concat(segments).Select(Stem)];
        string[] others = [.. files.Where(file => !stems.Contains(Stem(file))).Select(file => Path.GetFileName(file))];
        if (others.Length > 0)
        {
            string more = others.Length > MostNamesTold ? $" and {others.Length - MostNamesTold} more" : "";
            note($"{path}: passed over {string.Join(", ", others.Take(MostNamesTold))}{more}, "
                + "in which no recording was found");
        }
    }

    private static string Identity(string path) => File.Exists(path) ? RealPath.Of(path) : path;

    private static string Stem(string file) => Path.GetFileName(file).Split('.')[0];

    private static bool IsResultOfOne(string[] recordings, string file) =>
        file.EndsWith(".aecg.xml", StringComparison.Ordinal)
        && recordings.Any(other => other != file && Stem(other) == Stem(file));

    private static bool IsHeader(string file) => FormatChoice.HeaderOf(file) == file;

    private static bool IsAnnotationOf(HashSet<string> records, string path) =>
        File.Exists(path) && FormatChoice.HeaderOf(path) is null
        && records.Contains(Identity(Path.ChangeExtension(path, ".hea"))) && !IsRecording(path);

    private static IEnumerable<string> SegmentsOf(string headerPath)
    {
        try
        {
            var header = new WfdbHeader(headerPath);
            return header.Segments.Select(segment => header.PathOf($"{segment.Name}.hea"));
        }
        catch (RecordException)
        {
            // It is reported when it is opened as a recording.
            return [];
        }
    }

    private static bool IsRecording(string path)
    {
        if (FormatChoice.HeaderOf(path) is { } header)
        {
            return header == path;
        }

        try
        {
            // A pipe has no length, and opening it would wait for a writer.
            using FileStream? file = new FileInfo(RealPath.Of(path)).Length > 0 ? File.OpenRead(path) : null;
            return file is not null && (FormatChoice.Of(path, file) != FormatChoice.Format.Text || IsTable(path));
        }
        catch (Exception e) when (e is RecordException or IOException or UnauthorizedAccessException)
        {
            return false;
        }
    }

    /// <summary>Not a table of results or labels: all columns of those have names that say what they are.</summary>
    private static bool IsTable(string path)
    {
        if (!TextExtensions.Contains(Path.GetExtension(path).ToLowerInvariant()))
        {
            return false;
        }

        var layout = new TableLayout(path);
        Line[] rows = [.. TableRows.Read(layout, isTimed: true).Take(FewestRows)];
        return rows.Length == FewestRows && layout.Headings.Index().Any(column =>
            MayBeEcg(column.Item) && rows.Any(row => Cell.IsValue(row[column.Index])));

        bool MayBeEcg(Heading heading) => !heading.IsTime
            && (LeadNames.IsEcg(heading.Name) || LeadNames.IsNeutral(heading.Name) || layout.Headings.Count == 1);
    }
}

using QtPatch.Records.Aecg;
using QtPatch.Records.Text;
using QtPatch.Records.Wfdb;

namespace QtPatch.Records.Reading;

/// <summary>Sorts a folder's entries. Each is a recording, a part of one, or is passed over with a reason.</summary>
internal sealed class InputFolder
{
    public const string SummarySuffix = ".summary.json";

    // One second at the lowest rate.
    private const int FewestRows = 50;

    private const double UsualRateHz = 250;

    // More files of one kind that belong to the recordings are counted, and not named one by one.
    private const int MostCompanionsNamed = 5;

    // A file with one of these is meant as a recording, so it is an error if it cannot be read.
    private static readonly string[] RecordingExtensions = [".edf", ".bdf", ".ecg"];

    public const string FhirSuffix = ".fhir.json";

    private static readonly string[] ResultSuffixes =
        [".beats.csv", ".windows.csv", SummarySuffix, ".qtp", ".html", FhirSuffix, AecgFormat.ResultSuffix];

    private readonly List<(string Reason, string Suffix, string Name)> _companions = [];

    public InputFolder(string path)
    {
        string[] files = [.. Directory.GetFiles(path).Order(StringComparer.Ordinal)];
        string[] headers = Array.FindAll(files, file => !IsHidden(file) && WfdbFormat.HeaderOf(file) == file);
        HashSet<string> parts = [.. headers.SelectMany(PartsOf)];
        HashSet<string?> records = [.. headers.Select(Stem)];
        HashSet<string?> stems = [.. files.Where(file => ResultSuffixOf(file) is null).Select(Stem)];
        foreach (string file in files.Where(file => !parts.Contains(file)))
        {
            string name = Path.GetFileName(file);
            if (ResultSuffixOf(file) is { } suffix && IsResult(file, suffix, stems))
            {
                _companions.Add(("from an earlier run", suffix, name));
            }
            else if (WfdbFormat.HeaderOf(file) is null && records.Contains(Stem(file)) && HoldsMarks(file))
            {
                _companions.Add(("marks of a WFDB record", Path.GetExtension(file), name));
            }
            else if (WhyNoRecording(file) is { } reason)
            {
                PassedOver.Add($"{name}: {reason}");
            }
            else
            {
                Recordings.Add(file);
            }
        }

        PassedOver.AddRange(CompanionLines());
        PassedOver.AddRange(Directory.GetDirectories(path).Order(StringComparer.Ordinal)
            .Select(folder => $"{Path.GetFileName(folder)}: is a folder, and those within a folder are not searched"));
    }

    public List<string> Recordings { get; } = [];

    /// <summary>Each is a name or some names, a colon, and the reason.</summary>
    public List<string> PassedOver { get; } = [];

    /// <summary>
    /// Null for a file that is to be analysed, or is so like a recording that its refusal is an error.
    /// </summary>
    public static string? WhyNoRecording(string file)
    {
        if (IsHidden(file))
        {
            return "is hidden";
        }

        if (WfdbFormat.HeaderOf(file) is { } header)
        {
            return header == file ? null : $"is not among the files that {Path.GetFileName(header)} names";
        }

        if (!HasContent(file))
        {
            return "is empty, or is no ordinary file";
        }

        if (RecordingExtensions.Contains(Path.GetExtension(file).ToLowerInvariant()))
        {
            return null;
        }

        try
        {
            if (RecordException.Guard(file, () => RecordFormat.Of(file) is TextFormat && !HasSamples(file)))
            {
                // The names show no ECG, but the samples may. Any usual rate will do for seeing that.
                Leads leads = Recording.Open(file, new ReadOptions { RateHz = UsualRateHz }).SelectLeads();
                return leads.Length < FewestRows ? "holds too few numbers for a recording" : null;
            }

            return null;
        }
        catch (RecordException refusal)
        {
            return refusal.Cause;
        }
    }

    public static bool HoldsMarks(string file) => HasContent(file) && Succeeds(() => MitFormat.IsAnnotationFile(file));

    /// <summary>A header's signal files, or the headers of its segments.</summary>
    public static List<string> PartsOf(string headerPath)
    {
        List<string> parts = [];

        // A header that cannot be read is reported when it is opened as a recording.
        Succeeds(() =>
        {
            var header = new WfdbHeader(headerPath);
            parts.AddRange(header.Signals.Select(signal => header.PathOf(signal.FileName)));
            parts.AddRange(header.Segments.Select(segment => header.PathOf($"{segment.Name}.hea")));
            return true;
        });
        parts.RemoveAll(part => part == headerPath);
        return parts;
    }

    private static string? Stem(string file) => Path.ChangeExtension(file, null);

    private static bool IsHidden(string file) => Path.GetFileName(file).StartsWith('.');

    /// <summary>A pipe has no length, and opening it would wait for a writer.</summary>
    private static bool HasContent(string file) => Succeeds(() => new FileInfo(RealPath.Of(file)).Length > 0);

    /// <summary>A result in aECG is a recording too, and stands in for its input if that is not beside it.</summary>
    private static bool IsResult(string file, string suffix, HashSet<string?> inputStems) =>
        suffix == AecgFormat.ResultSuffix
            ? inputStems.Contains(file[..^suffix.Length]) && Succeeds(() => AecgFormat.IsResult(file))
            : File.Exists($"{file[..^suffix.Length]}{SummarySuffix}");

    private static string? ResultSuffixOf(string file) =>
        Array.Find(ResultSuffixes, suffix => file.EndsWith(suffix, StringComparison.Ordinal));

    /// <summary>
    /// Unlike in a table of results or labels, all of whose columns have names that say what they are.
    /// </summary>
    private static bool HasSamples(string path)
    {
        var layout = new TableLayout(path);
        Line[] rows = [.. TableRows.Read(layout, isTimed: true).Take(FewestRows)];
        return rows.Length == FewestRows && layout.Headings.Index().Any(column =>
            MayBeEcg(column.Item) && rows.Any(row => Cell.IsValue(row[column.Index])));

        bool MayBeEcg(Heading heading) =>
            !heading.IsTime && (LeadNames.MayBeEcg(heading.Name) || layout.Headings.Count == 1);
    }

    private static bool Succeeds(Func<bool> test)
    {
        try
        {
            return test();
        }
        catch (Exception e) when (e is RecordException or IOException or UnauthorizedAccessException)
        {
            return false;
        }
    }

    private IEnumerable<string> CompanionLines()
    {
        foreach (var alike in _companions.GroupBy(file => file.Reason))
        {
            IEnumerable<string> names = alike.GroupBy(file => file.Suffix, file => file.Name).SelectMany(kind =>
                kind.Count() > MostCompanionsNamed ? [$"{kind.Count()} files *{kind.Key}"] : kind.AsEnumerable());
            yield return $"{string.Join(", ", names)}: {alike.Key}";
        }
    }
}

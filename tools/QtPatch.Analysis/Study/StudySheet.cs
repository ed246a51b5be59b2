using System.Text;
using QtPatch.Ecg;
using QtPatch.Records;

namespace QtPatch.Analysis.Study;

/// <summary>The ECGs that a study's sheet names, and the rows that could not be read.</summary>
internal sealed class StudySheet
{
    private readonly string _folder;

    // A subject or a treatment is the same in any letter case or width, and keeps its first spelling.
    private readonly Dictionary<string, string> _names = new(StringComparer.OrdinalIgnoreCase);

    public StudySheet(string path)
    {
        _folder = Path.GetDirectoryName(Path.GetFullPath(path))!;
        foreach (SheetLine line in Sheet.Read(path, "file", "subject", "treatment", "hours"))
        {
            try
            {
                Add(RowOf(line));
            }
            catch (FormatException fault)
            {
                BadRows.Add(new BadRow(line.Number, fault.Message));
            }
        }

        if (Rows is [] && BadRows is [])
        {
            throw new RecordException(path, "has no rows under its heading");
        }
    }

    public List<SheetRow> Rows { get; } = [];

    public List<BadRow> BadRows { get; } = [];

    /// <summary>A sheet from Windows may spell a file in another letter case than the disk does.</summary>
    public string PathOf(SheetRow row)
    {
        string typed = Path.GetFullPath(row.File, _folder);
        return Path.Exists(typed) || File.Exists($"{typed}.hea") ? typed : InAnyCase(typed);
    }

    private static string InAnyCase(string path)
    {
        if (Path.Exists(path) || Path.GetDirectoryName(path) is not string parent)
        {
            return path;
        }

        string folder = InAnyCase(parent), name = Path.GetFileName(path);
        string[] entries = Directory.Exists(folder) ? Directory.GetFileSystemEntries(folder) : [];
        return Array.FindAll(entries, entry => IsNamed(entry, name) || IsNamed(entry, $"{name}.hea")) is [string only]
            ? only
            : path;

        static bool IsNamed(string entry, string name) =>
            Path.GetFileName(entry).Normalize().Equals(name, StringComparison.OrdinalIgnoreCase);
    }

    private static Sex? SexOf(SheetLine line) => line.Text("sex").ToLowerInvariant() switch
    {
        "f" or "female" or "woman" => Sex.Female,
        "m" or "male" or "man" => Sex.Male,
        "u" or "unknown" => Sex.Unknown,
        _ => line.IsBlank("sex") ? null : throw line.Refuse("sex", "female or male"),
    };

    private static Moment? AtOf(SheetLine line) => line.IsBlank("at")
        ? null
        : Moment.Parse(line.Text("at")) ?? throw line.Refuse("at", $"a time ({Moment.Forms})");

    private SheetRow RowOf(SheetLine line)
    {
        const string Hours = "a number or baseline";
        line.CheckWidth();
        bool isBaseline = line.Text("hours").Equals("baseline", StringComparison.OrdinalIgnoreCase);
        return new SheetRow(
            line.Number,
            line.RequiredText("file").Replace('\\', '/'),
            Spelling(line.RequiredText("subject")),
            Spelling(isBaseline ? line.Text("treatment") : line.RequiredText("treatment")),
            isBaseline ? null : line.Value("hours", "h", Hours) ?? throw line.Refuse("hours", Hours))
        {
            Sex = SexOf(line),
            At = AtOf(line),
            ReaderQtMs = Whole(line.Milliseconds("qt_ms", 200, 900)),
            ReaderRrMs = line.IsBlank("qt_ms") ? null : Whole(line.Milliseconds("rr_ms", 200, 3000)),
        };

        static int? Whole(double? ms) => ms is double known ? (int)Math.Round(known) : null;
    }

    private void Add(SheetRow row)
    {
        if (row.File.Contains('\0'))
        {
            throw new FormatException("file has a character that no name can have");
        }

        if (row.Sex is not null
            && Rows.Find(other => other.Subject == row.Subject && other.Sex is not null) is { } first
            && first.Sex != row.Sex)
        {
            throw new FormatException($"line {first.Line} gives subject {row.Subject} another sex");
        }

        Rows.Add(row);
    }

    private string Spelling(string name)
    {
        string key = name.Normalize(NormalizationForm.FormKC);
        _names.TryAdd(key, name);
        return _names[key];
    }
}

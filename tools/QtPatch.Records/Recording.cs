using QtPatch.Records.Reading;
using static System.FormattableString;

namespace QtPatch.Records;

/// <summary>
/// A recording in any of the supported formats. It is a checked description and holds no file open: choose leads,
/// then stream them as often as needed. Every fault of the file is a <see cref="RecordException"/>.
/// </summary>
public abstract class Recording
{
    private readonly List<string> _notes = [];

    private protected Recording(string path) => Path = path;

    public string Path { get; }

    /// <summary>The file's name without folder and extension.</summary>
    public string Name => System.IO.Path.GetFileNameWithoutExtension(Path);

    /// <summary>Every file that the recording is made of.</summary>
    public virtual IReadOnlyList<string> Files => [Path];

    public abstract IReadOnlyList<Signal> Signals { get; }

    /// <summary>From the first sample to the end of the last, gaps included.</summary>
    public abstract double DurationSeconds { get; }

    /// <summary>The rate in which an annotation file for this recording counts time.</summary>
    public virtual double AnnotationRateHz => Signals.Max(signal => signal.RateHz);

    /// <summary>The local date and time of the first sample, where the file gives both.</summary>
    public virtual DateTime? Start => null;

    /// <summary>What was inferred or set aside in opening the file. The user should see these.</summary>
    public IReadOnlyList<string> Notes => _notes;

    /// <summary>The signals that are an ECG, where the reader has found out. It is empty if it was in doubt.</summary>
    internal virtual int[]? KnownEcg => null;

    /// <summary>The gaps that take no room in the file, in order. They can be far longer than its samples.</summary>
    internal virtual IEnumerable<Gap> UnstoredGaps => [];

    /// <summary>Opens a file. A WFDB record is named with or without <c>.hea</c>.</summary>
    public static Recording Open(string path, ReadOptions? options = null) =>
        RecordException.Guard(path, () => FormatChoice.Open(path, options ?? new ReadOptions()));

    /// <summary>
    /// Chooses leads by name, in any letter case, or by index from 0. With none named: II and V5 of a twelve-lead
    /// ECG, and otherwise the first two ECG signals, unless only later ones show beats.
    /// </summary>
    public Leads SelectLeads(IReadOnlyList<string>? namesOrIndices = null) => new(
        this,
        namesOrIndices is { Count: > 0 } ? LeadChoice.Named(this, namesOrIndices) : LeadChoice.Default(this));

    /// <summary>Chooses every ECG signal.</summary>
    public Leads SelectEcg() => new(this, LeadChoice.AllEcg(this));

    internal abstract SampleReader OpenReader(Leads leads);

    internal Opening OpeningOf(int signal)
    {
        var lead = new Leads(this, [signal]);
        double[][] block = lead.NewBlock((int)Math.Min(lead.Length, EcgShape.OpeningSamples(lead.RateHz)));
        using SampleReader reader = lead.Open();
        int count = reader.Read(block);
        return new Opening([.. block[0].Take(count).Where(double.IsFinite)], lead.RateHz);
    }

    internal void Note(string note) => _notes.Add(note);

    internal void NoteRateIfOther(double usedHz, double? nominalHz)
    {
        if (Math.Abs((usedHz / nominalHz ?? 1) - 1) > 1e-4)
        {
            Note(Invariant($"the file gives {usedHz:G6} Hz, which is used instead of {nominalHz:G6} Hz"));
        }
    }
}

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
    private Dictionary<int, SignalShape>? _shapes;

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

    /// <summary>The time of day of the first sample, which some files give without a date.</summary>
    internal virtual TimeOnly? StartTime => Start is { } start ? TimeOnly.FromDateTime(start) : null;

    /// <summary>The voltages that are an ECG by their names, or whose names leave it open.</summary>
    internal IEnumerable<int> PossibleLeads => Enumerable.Range(0, Signals.Count).Where(index =>
        KnownEcg?.Contains(index) == true || (Signals[index].IsVoltage && LeadNames.MayBeEcg(Signals[index].Name)));

    /// <summary>The signals that are an ECG, where the reader has found out. It is empty if it was in doubt.</summary>
    internal virtual int[]? KnownEcg => null;

    /// <summary>The gaps that take no room in the file, in order. They can be far longer than its samples.</summary>
    internal virtual IEnumerable<Gap> UnstoredGaps => [];

    /// <summary>Opens a file. A WFDB record is named with or without <c>.hea</c>.</summary>
    public static Recording Open(string path, ReadOptions? options = null) => RecordException.Guard(path, () =>
    {
        options ??= new ReadOptions();
        if (options.Unit is { } unit && Units.MicrovoltsIn(unit) is null)
        {
            throw new RecordException(path, $"{Excerpt.Of(unit)} is not a unit; use V, mV or uV");
        }

        Recording recording = UnitCheck.Apply(RecordFormat.Of(path).Open(path, options), options.Unit);
        return options.IgnoresLeadOff ? recording : IdleStart.Apply(LeadOffFlags.Apply(recording));
    });

    /// <summary>
    /// Chooses leads by name, in any letter case, or by index from 0. With none named: II and V5 of a twelve-lead
    /// ECG, and otherwise the first two ECG signals, unless only later ones show beats or are much longer.
    /// </summary>
    public Leads SelectLeads(IReadOnlyList<string>? namesOrIndices = null) => new(
        this,
        namesOrIndices is { Count: > 0 } ? LeadChoice.Named(this, namesOrIndices) : LeadChoice.Default(this));

    /// <summary>Chooses every ECG signal.</summary>
    public Leads SelectEcg() => new(this, LeadChoice.AllEcg(this));

    internal abstract SampleReader OpenReader(Leads leads);

    /// <param name="signal">One of <see cref="PossibleLeads"/>.</param>
    internal SignalShape ShapeOf(int signal) => (_shapes ??= Survey.Of(this, PossibleLeads))[signal];

    internal void Note(string note) => _notes.Add(note);

    /// <summary>
    /// Chooses between the rate that the file gives its ECG and the user's, and says so if they differ.
    /// </summary>
    private protected double SettleRate(double statedHz, ReadOptions options)
    {
        if (options.RateHz is not { } optionHz || Math.Abs((statedHz / optionHz) - 1) <= 1e-4)
        {
            return statedHz;
        }

        Note(options.OverridesRate
            ? Invariant($"the file gives {statedHz:G6} Hz, but --rate {optionHz:G6} is used")
            : Invariant($"the file gives {statedHz:G6} Hz, which is used instead of {optionHz:G6} Hz"));
        return options.OverridesRate ? optionHz : statedHz;
    }
}

using System.Globalization;
using QtPatch.Ecg;
using QtPatch.Records;
using QtPatch.Records.Text;
using QtPatch.Results;

namespace QtPatch.Analysis.Variability;

/// <summary>
/// Reads a .beats.csv, also after a spreadsheet has saved it. Only the time must be there: time_s, or time_utc as the
/// app writes it.
/// </summary>
internal sealed class BeatsTable
{
    private const string Suffix = ".beats";
    private const string ClockColumn = "time_utc";

    /// <summary>More than rounding can explain.</summary>
    private const double DisagreeingMs = 2;

    private static readonly string[] NumberColumns =
        ["time_s", "qrs_onset_s", "t_peak_s", "t_end_s", "rr_ms", "qt_ms", "qtc_ms"];

    private readonly TableLayout _layout;
    private readonly Dictionary<string, int> _columns = new(StringComparer.OrdinalIgnoreCase);
    private DateTimeOffset? _firstClock;

    private BeatsTable(string path)
    {
        _layout = new TableLayout(path);
        foreach ((int column, Heading heading) in _layout.Headings.Index())
        {
            string name = heading.Name.Replace(' ', '_');
            _columns.TryAdd(heading.Unit == "" ? name : $"{name}_{heading.Unit}", column);
        }
    }

    /// <summary>The recording's name: "night" for night.beats.csv.</summary>
    public string Name => Path.GetFileNameWithoutExtension(_layout.Path) is var stem && HasSuffix(_layout.Path)
        ? stem[..^Suffix.Length]
        : stem;

    private bool IsFromApp =>
        _columns.ContainsKey(ClockColumn) && _columns.ContainsKey("rr_ms") && !_columns.ContainsKey("duration_ms");

    /// <summary>Once it has been read: the first row whose QT is not the time between its marks, in words.</summary>
    public string? Disagreement { get; private set; }

    /// <summary>Null if neither its name nor its header shows the file to be a table of beats.</summary>
    public static BeatsTable? Open(string path)
    {
        if (Path.GetExtension(path).ToLowerInvariant() is not (".csv" or ".tsv" or ".txt"))
        {
            return null;
        }

        BeatsTable table = RecordException.Guard(path, () => new BeatsTable(path));
        if (!HasSuffix(path) && !table._columns.ContainsKey("qrs_onset_s") && !table.IsFromApp)
        {
            return null;
        }

        // A first row without a number in it passes for the header.
        long firstLine = table._layout.FirstLine;
        string hint = firstLine > 2 ? $" in line {firstLine - 1}; if that is a row of beats, mend or remove it" : "";
        return table._columns.ContainsKey("time_s") || table.IsFromApp
            ? table
            : throw table.Fault($"has no column named time_s{hint}");
    }

    public IEnumerable<BeatIntervals> Read()
    {
        Dictionary<string, NumberColumn> numbers = NumberColumns.ToDictionary(name => name, _ => new NumberColumn());
        double? previousS = null;
        foreach (Line line in TableRows.Read(_layout, isTimed: true))
        {
            BeatIntervals beat = BeatIn(line, numbers, previousS);
            previousS = beat.TimeS;
            yield return beat;
        }

        // Some doubts, such as a thousands separator, are only settled by the last row.
        if (NumberColumns.FirstOrDefault(name => numbers[name].Fault is not null) is string doubtful)
        {
            throw Fault($"{doubtful}, {numbers[doubtful].Fault}");
        }
    }

    private static bool HasSuffix(string path) =>
        Path.GetFileNameWithoutExtension(path).EndsWith(Suffix, StringComparison.OrdinalIgnoreCase);

    private BeatIntervals BeatIn(Line line, Dictionary<string, NumberColumn> numbers, double? previousS)
    {
        double timeS = IsFromApp
            ? ClockSeconds(CellOf(ClockColumn), line, previousS)
            : Number("time_s") ?? throw Fault(numbers["time_s"].Fault ?? $"line {line.Number} has no time_s");
        if (timeS <= previousS)
        {
            throw Fault($"line {line.Number}: time_s does not increase; sort the rows by it and remove repeats");
        }

        double? onsetS = Number("qrs_onset_s"), tPeakS = Number("t_peak_s"), tEndS = Number("t_end_s");
        var beat = new BeatIntervals(
            timeS,
            _columns.ContainsKey("rr_ms") ? Milliseconds("rr_ms") : MsBetween(previousS, timeS),
            _columns.ContainsKey("qt_ms") ? Milliseconds("qt_ms") : MsBetween(onsetS, tEndS),
            Milliseconds("qtc_ms"),
            MsBetween(timeS, tEndS),
            MsBetween(onsetS, tPeakS),
            MsBetween(timeS, tPeakS),
            CellOf("status").Equals(Labels.Of(QtStatus.Ectopic), StringComparison.OrdinalIgnoreCase));
        if (MsBetween(onsetS, tEndS) is double markedMs && beat.QtMs - markedMs is < -DisagreeingMs or > DisagreeingMs)
        {
            Disagreement ??= FormattableString.Invariant(
                $"in line {line.Number} qt_ms is {beat.QtMs}, but the marks are {markedMs} ms apart; ")
                + "qt_ms and qtc_ms are used as they stand, so delete those columns if the marks are right";
        }

        return Interval.All.FirstOrDefault(interval => interval.MsOf(beat) <= 0) is Interval wrong
            ? throw Fault($"line {line.Number} gives {wrong.Label} as {wrong.MsOf(beat)} ms; leave unknowns empty")
            : beat;

        string CellOf(string name) => _columns.TryGetValue(name, out int column) ? line[column] : "";

        double? Number(string name) =>
            numbers[name].Read(CellOf(name), line.Number) is var value && !double.IsNaN(value) ? value : null;

        // No interval is under 10 ms, and that is what "1,070" reads as.
        double? Milliseconds(string name)
        {
            double? ms = Number(name);
            return ms is not (> 0 and < 10) ? ms : throw Fault(
                $"{name}, line {line.Number}: '{CellOf(name)}' has a thousands separator or is in seconds; "
                    + "save plain milliseconds");
        }
    }

    /// <summary>From the first beat. A correction of the patch's clock can give two beats one time.</summary>
    private double ClockSeconds(string cell, Line line, double? previousS)
    {
        if (!DateTimeOffset.TryParse(cell, CultureInfo.InvariantCulture, DateTimeStyles.AssumeUniversal, out var time))
        {
            throw Fault($"line {line.Number} has no time in {ClockColumn}");
        }

        double seconds = (time - (_firstClock ??= time)).TotalSeconds;
        return seconds == previousS ? seconds + 0.0001 : seconds;
    }

    // Rounded to a microsecond, or the error of the subtraction would pass for variability.
    private static double? MsBetween(double? fromS, double? toS) =>
        toS - fromS is double seconds ? Math.Round(1000 * seconds, 3) : null;

    private RecordException Fault(string cause) => new(_layout.Path, cause);
}

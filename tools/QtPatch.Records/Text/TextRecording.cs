using QtPatch.Records.Reading;
using static System.FormattableString;

namespace QtPatch.Records.Text;

/// <summary>A table in a text file, with a row for each sample.</summary>
internal sealed class TextRecording : Recording
{
    private readonly TableLayout _layout;
    private readonly TableScan _scan;
    private readonly SignalColumn[] _columns;
    private readonly List<(long Row, long Samples)> _gaps = [];

    public TextRecording(string path, ReadOptions options)
        : base(path)
    {
        _layout = new TableLayout(path);
        double? statedRateHz = _layout.Preamble.RateHz ?? options.RateHz;
        Limits.CheckRate(path, statedRateHz ?? 1);
        _scan = new TableScan(_layout, statedRateHz, Note);
        if ((options.RateHz ?? statedRateHz) is { } nominalHz && Math.Abs((_scan.RateHz / nominalHz) - 1) > 1e-4)
        {
            Note(Invariant($"the file gives {_scan.RateHz:G6} Hz, which is used instead of {nominalHz:G6} Hz"));
        }

        _columns = ChooseColumns(options);
        Signals = [.. _columns.Select(column => new Signal(column.Name, Units.AsRead(column.Unit).Unit, _scan.RateHz))];
        DurationSeconds = (_scan.Rows + PlaceGaps()) / _scan.RateHz;
        Limits.CheckDuration(path, DurationSeconds);
    }

    public override IReadOnlyList<Signal> Signals { get; }

    public override double DurationSeconds { get; }

    public override DateTime? Start => _scan.Stamps?.Start;

    internal override SampleReader OpenReader(Leads leads) => new TableReader(
        leads,
        TableRows.Read(_layout, isTimed: _scan.Stamps is not null),
        [.. leads.Indices.Select(index => (_columns[index].Index, Units.AsRead(_columns[index].Unit).Factor))],
        _gaps);

    private SignalColumn[] ChooseColumns(ReadOptions options)
    {
        SignalColumn[] numeric = Array.FindAll(_scan.Columns, column => column.Cells.Numbers > 0);
        if (!numeric.Any(column => column.IsNamedEcg && column.MayBeVoltage))
        {
            // Its unit is then in another script or code page, which is as good as none.
            Array.ForEach(Array.FindAll(numeric, column => column.IsNamedEcg), column => column.Unit = "");
        }

        SignalColumn[] voltages = Array.FindAll(numeric, column => column.MayBeVoltage);
        SignalColumn[] named = Array.FindAll(voltages, column => column.IsNamedEcg);
        SignalColumn[] ecg = named.Length > 0 ? named : Array.FindAll(voltages, c => LeadNames.IsNeutral(c.Name));

        // A fault in an ECG column stops the reading. Another column is not worth that, and is left out.
        foreach (SignalColumn column in _scan.Columns)
        {
            if (column.Cells.Fault is { } fault && (ecg.Contains(column) || (column.IsNamedEcg && ecg.Length == 0)))
            {
                throw new RecordException(Path, $"{fault} (in '{column.Name}')");
            }

            if (column.Cells.Numbers == 0 ? column.IsNamedEcg : column.Cells.Fault is not null)
            {
                Note($"'{column.Name}' is left out: {column.Cells.Fault ?? "it is empty"}");
            }
            else if (ecg.Contains(column) && column.Cells.Numbers < _scan.Rows)
            {
                Note($"'{column.Name}' has {Plural.Of(_scan.Rows - column.Cells.Numbers, "empty cell")}, read as gaps");
            }
        }

        UnitChoice.Settle(Path, ecg, options.Unit, _layout.Preamble.Unit, Note);
        foreach (SignalColumn other in numeric.Where(column => column.Unit == "" && !LeadNames.IsDerived(column.Name)))
        {
            // Nothing is guessed about a column that is no ECG by its name, but the user may know better.
            other.Unit = options.Unit ?? "";
        }

        SignalColumn[] sound = Array.FindAll(numeric, column => column.Cells.Fault is null);
        return sound.Length > 0 ? sound : throw new RecordException(Path, "has no column of samples");
    }

    /// <returns>The samples missing in all.</returns>
    private long PlaceGaps()
    {
        long missing = 0;
        foreach ((long row, double seconds) in _scan.Stamps?.Resumptions ?? [])
        {
            // Placed by its own stamp and not by the step, so that errors do not add up.
            Limits.CheckDuration(Path, seconds);
            long samples = (long)Math.Round(seconds * _scan.RateHz) - row - missing;
            if (samples > 0)
            {
                _gaps.Add((row, samples));
                missing += samples;
            }
        }

        if (missing > 0)
        {
            string gaps = Plural.Of(_gaps.Count, "gap");
            Note(Invariant($"jumps in time leave {gaps}, {missing / _scan.RateHz:0.###} s in all"));
        }

        return missing;
    }
}

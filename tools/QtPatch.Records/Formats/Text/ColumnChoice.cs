using QtPatch.Records.Reading;

namespace QtPatch.Records.Text;

/// <summary>Decides which of a table's columns are signals, which of those are the ECG, and in what unit.</summary>
internal sealed class ColumnChoice
{
    private readonly string _path;
    private readonly TableScan _scan;
    private readonly Action<string> _note;

    public ColumnChoice(TableLayout layout, TableScan scan, string? optionUnit, Action<string> note)
    {
        (_path, _scan, _note) = (layout.Path, scan, note);
        SignalColumn[] numeric = Array.FindAll(scan.Columns, column => column.Cells.Numbers > 0);
        Ecg = FindEcg(numeric);

        // In doubt the user will name the leads, and those without a name of their own then need their unit.
        SignalColumn[] neutral = Array.FindAll(numeric, c => c.MayBeVoltage && LeadNames.IsNeutral(c.Name));
        SignalColumn[] likely = Ecg.Length > 0 ? Ecg : neutral;
        Array.ForEach(scan.Columns, column => Check(column, likely, scan.Rows));
        new UnitChoice(layout, scan, optionUnit, note).Settle(likely);
        foreach (SignalColumn other in numeric.Where(column => column.Unit == "" && !LeadNames.IsDerived(column.Name)))
        {
            // Nothing is guessed about a column that is no ECG by its name, but the user may know better.
            bool isLikeTheEcg = neutral.Contains(other) && !likely[0].IsNamedEcg;
            other.Unit = optionUnit ?? (isLikeTheEcg ? likely[0].Unit : "");
        }

        Signals = Array.FindAll(numeric, column => column.Cells.Fault is null);
        if (Signals.Length == 0)
        {
            throw new RecordException(_path, "has no column of samples");
        }
    }

    public SignalColumn[] Signals { get; }

    /// <summary>Empty if in doubt.</summary>
    public SignalColumn[] Ecg { get; }

    private SignalColumn[] FindEcg(SignalColumn[] numeric)
    {
        if (!numeric.Any(column => column.IsNamedEcg && column.MayBeVoltage))
        {
            // Its unit is then in another script or code page, which is as good as none.
            Array.ForEach(Array.FindAll(numeric, column => column.IsNamedEcg), column => column.Unit = "");
        }

        SignalColumn[] named = Array.FindAll(numeric, column => column.IsNamedEcg && column.MayBeVoltage);
        SignalColumn[] open = Array.FindAll(numeric, column => column.MayBeVoltage && !LeadNames.IsOther(column.Name));

        // Bare labels of columns that hold no wave give way to a column with beats.
        bool areNamesSound = named.Any(column => LeadNames.SaysEcg(column.Name) || _scan.ShapeOf(column).IsWave);
        if (named.Length > 0 && (areNamesSound || !open.Any(column => _scan.ShapeOf(column).IsEcg)))
        {
            return named;
        }

        SignalColumn[] chosen = Survey.Choose(open, _scan.ShapeOf, mayBeEcg: c => LeadNames.IsNeutral(c.Name));
        if (chosen.Length > 0 && chosen.Length < open.Length)
        {
            string names = string.Join(", ", chosen.Select(column => $"'{column.Name}'"));
            _note($"no name shows which column is the ECG; by its shape it is in {names} (--leads overrides this)");
        }

        return chosen;
    }

    /// <summary>A fault in an ECG column stops the reading. Any other faulty column is left out.</summary>
    private void Check(SignalColumn column, SignalColumn[] ecg, long rows)
    {
        if (column.Cells.Fault is { } fault && (ecg.Contains(column) || (column.IsNamedEcg && ecg.Length == 0)))
        {
            throw new RecordException(_path, $"{fault} (in '{column.Name}')");
        }

        if (column.Cells.Numbers == 0 ? column.IsNamedEcg : column.Cells.Fault is not null)
        {
            _note($"'{column.Name}' is left out: {column.Cells.Fault ?? "it is empty"}");
        }
        else if (ecg.Contains(column) && column.Cells.Numbers < rows)
        {
            _note($"'{column.Name}' has {Plural.Of(rows - column.Cells.Numbers, "missing sample")}, read as gaps");
        }

        if (ecg.Contains(column) && column.Wrap.Bits is > 0 and int bits)
        {
            _note($"the counts in '{column.Name}' wrap at {bits} bits, as if their sign was lost; that is undone");
        }
    }
}

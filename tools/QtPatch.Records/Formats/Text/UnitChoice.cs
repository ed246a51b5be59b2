using QtPatch.Records.Reading;

namespace QtPatch.Records.Text;

/// <summary>Settles the unit of a table's ECG columns, and checks it against the size of an ECG.</summary>
internal sealed class UnitChoice(TableLayout layout, TableScan scan, string? optionUnit, Action<string> note)
{
    public void Settle(IReadOnlyList<SignalColumn> ecg)
    {
        string fileUnit = layout.Preamble.Unit ?? "";
        foreach (IGrouping<string, SignalColumn> sharing in ecg.ToLookup(c => c.Unit == "" ? fileUnit : c.Unit))
        {
            double swing = EcgSize.SwingOf(sharing.Select(scan.ShapeOf));
            string name = $"'{sharing.First().Name}'";
            string unit = sharing.Key == ""
                ? optionUnit ?? Infer(name, swing)
                : EcgSize.Settle(sharing.Key, optionUnit, swing, note);
            if (EcgSize.Doubt(swing, unit) is { } doubt)
            {
                // Without beats, the size says little about the unit.
                bool isWrong = optionUnit is null && sharing.Any(column => scan.ShapeOf(column).HasBeats);
                note(isWrong ? throw new RecordException(layout.Path, $"{name} {doubt}") : $"{name} {doubt}");
            }

            sharing.ToList().ForEach(column => column.Unit = unit);
        }
    }

    private string Infer(string name, double swing)
    {
        string unit = EcgSize.FittingUnit(swing) ?? throw new RecordException(
            layout.Path,
            $"{name} {EcgSize.Describe(swing)} with no unit, which is not an ECG's size in V, mV or uV; give --unit");
        note($"the values have no known unit; by their size they are in {unit} (--unit overrides this)");
        return unit;
    }
}

using QtPatch.Records.Reading;

namespace QtPatch.Records.Text;

/// <summary>Settles the unit of a table's ECG columns, and checks it against the size of an ECG.</summary>
internal static class UnitChoice
{
    public static void Settle(
        string path, IReadOnlyList<SignalColumn> ecg, string? optionUnit, string? fileUnit, Action<string> note)
    {
        // Leads share a unit, and one of them may well be small, so the largest speaks for all.
        foreach (IGrouping<string, SignalColumn> sharing in ecg.ToLookup(c => c.Unit == "" ? fileUnit ?? "" : c.Unit))
        {
            SignalColumn largest = sharing.MaxBy(column => column.TypicalSwing)!;
            string stated = sharing.Key;
            bool isBelieved = stated != "" && (optionUnit is null || EcgSize.IsPossible(largest.TypicalSwing, stated));
            string? given = isBelieved ? stated : optionUnit;
            string unit = given is null ? Infer(path, largest, note) : Checked(path, largest, given);
            if (optionUnit is not null && stated != "" && Units.MicrovoltsIn(stated) != Units.MicrovoltsIn(optionUnit))
            {
                note($"the file says {stated} and --unit says {optionUnit}; {unit} fits an ECG, and is used");
            }

            sharing.ToList().ForEach(column => column.Unit = unit);
        }
    }

    private static string Infer(string path, SignalColumn column, Action<string> note)
    {
        string unit = EcgSize.FittingUnit(column.TypicalSwing) ?? throw new RecordException(
            path, $"{Swing(column)} with no unit, which is not an ECG's size in V, mV or uV; give --unit");
        note($"the values have no known unit; by their size they are in {unit} (--unit overrides this)");
        return unit;
    }

    private static string Checked(string path, SignalColumn column, string unit)
    {
        string? likely = EcgSize.FittingUnit(column.TypicalSwing);
        string advice = likely is null ? "scale it to V, mV or uV" : $"--unit {likely} would fit";
        return EcgSize.IsPossible(column.TypicalSwing, unit)
            ? unit
            : throw new RecordException(path, $"{Swing(column)} {unit}, which is implausible for an ECG; {advice}");
    }

    private static string Swing(SignalColumn column) => $"'{column.Name}' {EcgSize.Describe(column.TypicalSwing)}";
}

using QtPatch.Records.Reading;
using static System.FormattableString;

namespace QtPatch.Records.Text;

/// <summary>Settles the unit of a table's ECG columns, and checks it against the size of an ECG.</summary>
internal static class UnitChoice
{
    // A guess needs a usual ECG, and the range is under a thousandfold so that only one unit fits.
    private static readonly (double Least, double Most) UsualMicrovolts = (50, 15_000);

    // A stated unit is believed unless it is about a thousandfold out.
    private static readonly (double Least, double Most) PossibleMicrovolts = (10, 100_000);

    private static readonly string[] Candidates = ["mV", "uV", "V"];

    public static void Settle(
        string path, IReadOnlyList<SignalColumn> ecg, string? optionUnit, string? fileUnit, Action<string> note)
    {
        // Leads share a unit, and one of them may well be small, so the largest speaks for all.
        foreach (IGrouping<string, SignalColumn> sharing in ecg.ToLookup(c => c.Unit == "" ? fileUnit ?? "" : c.Unit))
        {
            SignalColumn largest = sharing.MaxBy(column => column.TypicalSwing)!;
            string stated = sharing.Key;
            bool isBelieved = stated != "" && (optionUnit is null || Fits(largest, stated, PossibleMicrovolts));
            string unit = (isBelieved ? stated : optionUnit) is { } given
                ? Checked(path, largest, given)
                : Infer(path, largest, note);
            if (optionUnit is not null && stated != "" && Units.MicrovoltsIn(stated) != Units.MicrovoltsIn(optionUnit))
            {
                note($"the file says {stated} and --unit says {optionUnit}; {unit} fits an ECG, and is used");
            }

            sharing.ToList().ForEach(column => column.Unit = unit);
        }
    }

    /// <summary>The unit in which a column would be the size of an ECG, if there is one.</summary>
    public static string? Fitting(SignalColumn column) =>
        Array.Find(Candidates, unit => Fits(column, unit, UsualMicrovolts));

    private static string Infer(string path, SignalColumn column, Action<string> note)
    {
        string unit = Fitting(column) ?? throw new RecordException(
            path, $"{Swing(column)} with no unit, which is not an ECG's size in V, mV or uV; give --unit");
        note($"the values have no known unit; by their size they are in {unit} (--unit overrides this)");
        return unit;
    }

    private static string Checked(string path, SignalColumn column, string unit)
    {
        string advice = Fitting(column) is { } likely ? $"--unit {likely} would fit" : "scale it to V, mV or uV";
        return Fits(column, unit, PossibleMicrovolts)
            ? unit
            : throw new RecordException(path, $"{Swing(column)} {unit}, which is implausible for an ECG; {advice}");
    }

    // A flat line is the same in every unit.
    private static bool Fits(SignalColumn column, string unit, (double Least, double Most) microvolts) =>
        column.TypicalSwing * Units.MicrovoltsIn(unit) is { } swing
        && (swing == 0 || (swing >= microvolts.Least && swing <= microvolts.Most));

    private static string Swing(SignalColumn column) =>
        Invariant($"'{column.Name}' swings by {column.TypicalSwing:G2}");
}

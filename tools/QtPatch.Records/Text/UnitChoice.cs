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
        foreach (SignalColumn column in ecg)
        {
            string stated = column.Unit == "" ? fileUnit ?? "" : column.Unit;
            if (optionUnit is not null && stated != "" && Units.MicrovoltsIn(stated) != Units.MicrovoltsIn(optionUnit))
            {
                note($"'{column.Name}' is read in {optionUnit} as asked, though the file says {stated}");
            }

            column.Unit = optionUnit ?? stated;
        }

        // Leads share a unit, and one of them may well be small, so the largest speaks for all.
        foreach (SignalColumn[] sharing in ecg.GroupBy(column => column.Unit).Select(group => group.ToArray()).ToList())
        {
            SignalColumn largest = sharing.MaxBy(column => column.TypicalSwing)!;
            string unit = largest.Unit == "" ? Infer(path, largest, note) : Checked(path, largest);
            Array.ForEach(sharing, column => column.Unit = unit);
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

    private static string Checked(string path, SignalColumn column)
    {
        string advice = Fitting(column) is { } likely ? $"--unit {likely} would fit" : "it needs scaling to V, mV or uV";
        return Fits(column, column.Unit, PossibleMicrovolts)
            ? column.Unit
            : throw new RecordException(path, $"{Swing(column)} {column.Unit}, which is implausible for an ECG; {advice}");
    }

    // A flat line is the same in every unit.
    private static bool Fits(SignalColumn column, string unit, (double Least, double Most) microvolts) =>
        column.TypicalSwing * Units.MicrovoltsIn(unit) is { } swing
        && (swing == 0 || (swing >= microvolts.Least && swing <= microvolts.Most));

    private static string Swing(SignalColumn column) => Invariant($"'{column.Name}' swings by {column.TypicalSwing:G2}");
}

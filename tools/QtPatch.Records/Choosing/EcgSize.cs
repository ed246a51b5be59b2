using static System.FormattableString;

namespace QtPatch.Records.Reading;

/// <summary>Judges a unit by the typical peak-to-peak swing that it would give an ECG.</summary>
internal static class EcgSize
{
    private static readonly string[] Candidates = ["mV", "uV", "V"];

    /// <summary>
    /// Leads share a unit, and one may well be small or loose, so the largest with beats speaks for all.
    /// </summary>
    public static double SwingOf(IEnumerable<SignalShape> leads) =>
        leads.Select(lead => (lead.HasBeats, lead.Swing)).DefaultIfEmpty().Max().Swing;

    /// <summary>
    /// The unit in which this is a usual ECG, if there is one. The range is under a thousandfold, so only one fits.
    /// </summary>
    public static string? FittingUnit(double swing) =>
        Array.Find(Candidates, unit => swing * Units.MicrovoltsIn(unit) is 0 or (>= 50 and <= 15_000));

    /// <summary>The user's unit wins over the file's, unless only the file's is possible.</summary>
    public static string Settle(string stated, string? optionUnit, double swing, Action<string> note)
    {
        if (optionUnit is null || Units.MicrovoltsIn(optionUnit) == Units.MicrovoltsIn(stated))
        {
            return stated;
        }

        if (IsPossible(swing, stated) && !IsPossible(swing, optionUnit))
        {
            note($"the file says {stated}, which is used: no ECG {Describe(swing)} {optionUnit} (--unit)");
            return stated;
        }

        note($"the file says {stated}, but --unit {optionUnit} is used");
        return optionUnit;
    }

    /// <summary>Null if an ECG can have this size.</summary>
    public static string? Doubt(double swing, string unit)
    {
        string advice = FittingUnit(swing) is { } likely ? $"--unit {likely} would fit" : "scale it to V, mV or uV";
        return IsPossible(swing, unit) ? null : $"{Describe(swing)} {unit}, which is implausible for an ECG; {advice}";
    }

    /// <summary>To two digits, which is as close as a swing is known.</summary>
    public static string Describe(double swing)
    {
        double lastDigit = Math.Pow(10, Math.Floor(Math.Log10(swing)) - 1);
        return Invariant($"swings by {Math.Round(swing / lastDigit) * lastDigit:G8}");
    }

    /// <summary>A unit is believed unless it is about a thousandfold out. A flat line suits any.</summary>
    private static bool IsPossible(double swing, string unit) =>
        swing * Units.MicrovoltsIn(unit) is 0 or (>= 10 and <= 100_000);
}

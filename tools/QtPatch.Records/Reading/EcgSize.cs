using static System.FormattableString;

namespace QtPatch.Records.Reading;

/// <summary>Judges a unit by the typical peak-to-peak swing that it would give an ECG.</summary>
internal static class EcgSize
{
    private static readonly string[] Candidates = ["mV", "uV", "V"];

    /// <summary>A stated unit is believed unless it is about a thousandfold out. A flat line suits any.</summary>
    public static bool IsPossible(double swing, string unit) =>
        swing * Units.MicrovoltsIn(unit) is 0 or (>= 10 and <= 100_000);

    /// <summary>
    /// The unit in which this is a usual ECG, if there is one. The range is under a thousandfold, so only one fits.
    /// </summary>
    public static string? FittingUnit(double swing) =>
        Array.Find(Candidates, unit => swing * Units.MicrovoltsIn(unit) is 0 or (>= 50 and <= 15_000));

    /// <summary>To two digits, which is as close as a swing is known.</summary>
    public static string Describe(double swing)
    {
        double lastDigit = Math.Pow(10, Math.Floor(Math.Log10(swing)) - 1);
        return Invariant($"swings by {Math.Round(swing / lastDigit) * lastDigit:G8}");
    }
}

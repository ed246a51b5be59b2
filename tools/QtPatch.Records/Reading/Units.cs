namespace QtPatch.Records.Reading;

internal static class Units
{
    /// <summary>Microvolts in one of <paramref name="unit"/>, or null if it is not a voltage.</summary>
    public static double? MicrovoltsIn(string unit) =>
        // The micro sign and the Greek mu look alike, and both are in use.
        unit.Trim().ToLowerInvariant().Replace('\u00b5', 'u').Replace('\u03bc', 'u').TrimEnd('s') switch
        {
            "v" or "volt" => 1e6,
            "mv" or "mvolt" or "millivolt" => 1e3,
            "uv" or "uvolt" or "microv" or "microvolt" => 1,
            "nv" or "nanovolt" => 1e-3,
            _ => null,
        };

    /// <summary>The unit in which a signal is read, and the factor from the file's unit to it.</summary>
    public static (string Unit, double Factor) AsRead(string unit) =>
        MicrovoltsIn(unit) is { } factor ? (Signal.Microvolts, factor) : (unit.Trim(), 1);
}

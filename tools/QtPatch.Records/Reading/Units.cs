namespace QtPatch.Records.Reading;

internal static class Units
{
    /// <summary>Microvolts in one of <paramref name="unit"/>, or null if it is not a voltage.</summary>
    public static double? MicrovoltsIn(string unit) => Folded(unit) switch
    {
        "v" or "volt" or "volts" => 1e6,
        "mv" or "mvolt" or "millivolt" or "millivolts" or "мв" or "毫伏" => 1e3,
        "uv" or "uvolt" or "microv" or "microvolt" or "microvolts" or "мкв" or "微伏" => 1,
        "nv" => 1e-3,
        _ => null,
    };

    /// <summary>Seconds in one of <paramref name="unit"/>, or null if it is not a time.</summary>
    public static double? SecondsIn(string unit) => Folded(unit) switch
    {
        "hours" => 3600,
        "min" or "minutes" => 60,
        "s" or "sec" or "secs" or "second" or "seconds" => 1,
        "ms" or "msec" or "millisec" or "millis" or "milliseconds" => 1e-3,
        "us" or "usec" or "microsec" or "micros" or "microseconds" => 1e-6,
        "ns" or "nanos" or "nanoseconds" => 1e-9,
        _ => null,
    };

    /// <summary>The unit in which a signal is read, and the factor from the file's unit to it.</summary>
    public static (string Unit, double Factor) AsRead(string unit) =>
        MicrovoltsIn(unit) is { } factor ? (Signal.Microvolts, factor) : (unit.Trim(), 1);

    // The micro sign and the Greek mu look alike, and both are in use.
    private static string Folded(string unit) =>
        unit.Replace(" ", "").ToLowerInvariant().Replace('\u00b5', 'u').Replace('\u03bc', 'u');
}

namespace QtPatch.Records;

/// <summary>One channel of a recording. A voltage is read in microvolts, anything else in its own unit.</summary>
public sealed record Signal(string Name, string Unit, double RateHz)
{
    public const string Microvolts = "uV";

    public bool IsVoltage => Unit == Microvolts;

    /// <summary>The corner of the high-pass filter in the recorder; null if the file names none.</summary>
    public double? HighPassHz { get; init; }

    /// <summary>The unit as a header gives it, which the user may correct; null for a table.</summary>
    internal string? StatedUnit { get; init; }

    /// <summary>The value of one count in the file, or 0 where the file has no counts.</summary>
    internal double Step { get; init; }
}

namespace QtPatch.Records;

/// <summary>One channel of a recording. A voltage is read in microvolts, anything else in its own unit.</summary>
public sealed record Signal(string Name, string Unit, double RateHz)
{
    public const string Microvolts = "uV";

    public bool IsVoltage => Unit == Microvolts;

    /// <summary>The value of one count in the file, or 0 where the file has no counts.</summary>
    internal double Step { get; init; }
}

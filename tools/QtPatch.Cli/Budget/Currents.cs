namespace QtPatch.Cli;

internal enum Processor
{
    Esp32,
    Esp32S3,
}

/// <summary>What each part draws, in mA. docs/performance.md has the sources, and says which are assumed.</summary>
/// <param name="Awake">The interpreter never idles properly, so waiting costs as much as working.</param>
/// <param name="Radio">On top of that, while the radio is on.</param>
/// <param name="Asleep">In light sleep, with the PSRAM.</param>
internal sealed record Currents(double Awake, double Radio, double Asleep)
{
    public const double Ads1293Converting = 0.7;
    public const double Ads1293PoweredDown = 0.08;
    public const double Max30003Converting = 0.1;

    /// <summary>Two regulators at rest, and the divider across the cell.</summary>
    public const double Board = 0.15;

    public static Currents Of(Processor processor) => processor == Processor.Esp32
        ? new(Awake: 55, Radio: 14, Asleep: 0.84)
        : new(Awake: 60, Radio: 33, Asleep: 0.28);
}

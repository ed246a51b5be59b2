namespace QtPatch.Simulator;

/// <summary>What comes between the synthetic heart and the chip at one time. The defaults are nothing at all.</summary>
public sealed record Interference
{
    /// <summary>The RMS of white noise, independent in each lead.</summary>
    public double NoiseMicrovolts { get; init; }

    /// <summary>The amplitude of mains hum.</summary>
    public double HumMicrovolts { get; init; }

    public double HumHz { get; init; } = 50;

    /// <summary>The greatest swing of the baseline: a sine at <see cref="WanderHz"/>, and a slower one.</summary>
    public double WanderMicrovolts { get; init; }

    public double WanderHz { get; init; } = 0.25;

    /// <summary>The electrodes' offset. Beyond 400,000 the chip is out of range.</summary>
    public double OffsetMicrovolts { get; init; }

    /// <summary>A bit for each lead that has no contact.</summary>
    public int LeadsOffMask { get; init; }
}

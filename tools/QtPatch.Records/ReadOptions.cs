namespace QtPatch.Records;

/// <summary>What the user knows about a file that does not say it itself, or says it wrongly.</summary>
public sealed record ReadOptions
{
    /// <summary>Samples a second, for a file that gives no rate.</summary>
    public double? RateHz { get; init; }

    /// <summary>V, mV or uV. It wins over the file's unit, unless only that one gives an ECG a possible size.</summary>
    public string? Unit { get; init; }

    /// <summary>Whether <see cref="RateHz"/> also wins over a rate or time stamps in the file.</summary>
    internal bool OverridesRate { get; init; }

    /// <summary>
    /// Whether samples are given as they are stored, even where the electrodes were off.
    /// </summary>
    internal bool IgnoresLeadOff { get; init; }
}

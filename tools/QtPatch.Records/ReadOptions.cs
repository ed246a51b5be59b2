namespace QtPatch.Records;

/// <summary>What the user knows about a file that does not say it itself, or says it wrongly.</summary>
public sealed record ReadOptions
{
    /// <summary>Samples a second. A rate or time stamps in the file win over it.</summary>
    public double? RateHz { get; init; }

    /// <summary>V, mV or uV. A unit in the file wins over it, unless that one is implausible.</summary>
    public string? Unit { get; init; }
}

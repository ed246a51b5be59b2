namespace QtPatch.Records;

/// <summary>What the user knows about a text file that does not say it itself.</summary>
public sealed record ReadOptions
{
    /// <summary>Samples a second. Time stamps in the file win over it.</summary>
    public double? RateHz { get; init; }

    /// <summary>V, mV or uV. It wins over the unit that the file states.</summary>
    public string? Unit { get; init; }
}

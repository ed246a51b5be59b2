namespace QtPatch.Results;

/// <summary>A stretch of time, on the results' own clock.</summary>
public readonly record struct Period(long FromMs, long ToMs)
{
    public long DurationMs => Math.Max(0, ToMs - FromMs);

    /// <summary>Its end is outside, so that what starts there belongs to the next period.</summary>
    public bool Contains(long timeMs) => timeMs >= FromMs && timeMs < ToMs;

    public double PercentOf(long timeMs) => DurationMs == 0 ? 0 : Math.Min(100, 100.0 * timeMs / DurationMs);
}

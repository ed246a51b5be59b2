namespace QtPatch.Results;

public enum BaselineSource
{
    /// <summary>The patch had it, and does not say from where.</summary>
    Unknown,

    /// <summary>From the start of the same recording, so it hides a drug that had already been taken.</summary>
    Learnt,

    /// <summary>A person gave the number.</summary>
    Given,

    /// <summary>The median QTc of another recording.</summary>
    Recording,
}

/// <summary>The QTc from which a change is counted.</summary>
/// <param name="RecordingName">Only for <see cref="BaselineSource.Recording"/>.</param>
public sealed record Baseline(int QtcMs, BaselineSource Source, string? RecordingName = null)
{
    public int PercentOf(int changeMs) => (int)Math.Round(100.0 * changeMs / QtcMs);
}

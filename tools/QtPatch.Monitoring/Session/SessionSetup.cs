namespace QtPatch.Monitoring;

/// <summary>What a <see cref="PatchSession"/> works with, besides its link.</summary>
internal sealed record SessionSetup(History History, IAlarm Alarm, TimeProvider Time)
{
    /// <summary>By default, as the patch is wired.</summary>
    public IReadOnlyList<string> LeadNames { get; init; } = ["II", "I", "Chest"];

    /// <summary>
    /// Nobody is there to see that the patch has never been reached, so that is warned of too. Nor does anybody see
    /// to the clock, so one that has gone back is not followed.
    /// </summary>
    public bool IsUnattended { get; init; }
}

namespace QtPatch.Monitoring;

/// <summary>What a <see cref="PatchSession"/> works with, besides its link.</summary>
internal sealed record SessionSetup(History History, IAlarm Alarm, TimeProvider Time)
{
    /// <summary>By default, as the patch is wired.</summary>
    public IReadOnlyList<string> LeadNames { get; init; } = ["II", "I", "Chest"];

    /// <summary>Gives the zone in which times are put in words. It may change while the session runs.</summary>
    public Func<TimeZoneInfo> Zone { get; init; } = () => Time.LocalTimeZone;

    /// <summary>It was opened to read the history, so nothing sounds for not being connected.</summary>
    public bool IsForReading { get; init; }

    /// <summary>
    /// Nobody is there to see that the patch has never been reached, so that is warned of too. Nor does anybody see
    /// to the clock, so one that has gone back is not followed.
    /// </summary>
    public bool IsUnattended { get; init; }
}

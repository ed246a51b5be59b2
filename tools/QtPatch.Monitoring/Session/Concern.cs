namespace QtPatch.Monitoring;

/// <summary>How things stand with a wearer, the gravest first.</summary>
internal enum Concern
{
    Emergency,

    /// <summary>One that has ended in the last hours. Torsades usually stops by itself, and often comes back.</summary>
    RecentEmergency,

    /// <summary>A danger could go unnoticed, or its alert unheard.</summary>
    NotWatched,

    /// <summary>A long QT, or another alert about the heart that is for the clinic.</summary>
    HeartWarning,

    Doubt,
    AllWell,
}

/// <summary>One thing that the wearer should know.</summary>
internal sealed record Matter(Concern Concern, Advice Advice)
{
    /// <summary>When it was, unless it is known to hold now.</summary>
    public string? When { get; init; }

    /// <summary>It is shown on every screen, and not only on the main one.</summary>
    public bool IsStanding { get; init; } = Concern <= Concern.NotWatched;

    public string Heading => When is null ? Advice.Title : $"{Advice.Title} ({When})";
}

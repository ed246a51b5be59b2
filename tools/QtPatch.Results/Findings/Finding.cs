using QtPatch.Ecg;

namespace QtPatch.Results;

public enum Concern
{
    None,

    /// <summary>Nothing was found, but too little is known to reassure.</summary>
    Unclear,
    Caution,
    Danger,
}

/// <summary>Why a QTc at the alert limit raised no alert.</summary>
public enum NoAlertReason
{
    /// <summary>It was never there for the whole of the alert's delay.</summary>
    TooBrief,

    /// <summary>The alert is judged on QTc less the excess of a wide QRS.</summary>
    WideQrs,

    /// <summary>The settings that are set now came later.</summary>
    OtherSettings,

    /// <summary>By these settings there should have been one.</summary>
    Unexplained,
}

/// <summary>Something that a period shows, as figures. Each view finds its own words for it.</summary>
public abstract record Finding(Concern Concern)
{
    /// <summary>Alerts about the rhythm, of one kind.</summary>
    public sealed record Rhythm(Concern Concern, AlertGroup Group) : Finding(Concern);

    /// <summary>The course of QTc. There is one whenever there was a QTc, a bound or a QT alert.</summary>
    /// <param name="BoundMs">The median bound, unless bounds were rare.</param>
    /// <param name="NoAlert">Only if QTc reached the alert limit and raised no alert.</param>
    public sealed record Qt(
        Concern Concern, QtcValue? Highest, int? MedianMs, int? BoundMs, QtcLevel Level, int AlertCount,
        NoAlertReason? NoAlert) : Finding(Concern);

    /// <param name="Reason">That which took the most time; null if there was no signal.</param>
    public sealed record NoQt(QtStatus? Reason) : Finding(Concern.Unclear);

    /// <summary>QTc may be long by its estimate, and no alert says so.</summary>
    public sealed record MayBeLong(int EstimateMs) : Finding(Concern.Caution);

    /// <summary>QTc was at this level or over it for a good while, although its median was not.</summary>
    public sealed record TimeOverLimit(QtcLevel Level, long DurationMs) : Finding(Concern.Caution);

    /// <summary>QTc was over the present baseline by the alert's limit or more, and no alert says so.</summary>
    public sealed record Rise(Concern Concern, long DurationMs) : Finding(Concern);

    /// <summary>The highest QTc that a reader measured, unless it is normal.</summary>
    public sealed record HighOverread(Concern Concern, int QtcMs, QtcLevel Level) : Finding(Concern);

    public sealed record Symptoms(Concern Concern, IReadOnlyList<Symptom> Marked) : Finding(Concern);

    public sealed record PrematureBeats(long Count, double Percent, int ShortRuns) : Finding(Concern.Caution);

    public sealed record UnusualRate(int LowestBpm, int HighestBpm) : Finding(Concern.Caution);

    /// <summary>An alert about the patch had not ended, so the wearer may not be watched now.</summary>
    public sealed record NotWatched(AlertEpisode Alert) : Finding(Concern.Caution);

    /// <summary>The period leaves out some of the history.</summary>
    public sealed record LeftOut(Concern Concern, Outside Outside) : Finding(Concern);

    public sealed record LaxSettings(IReadOnlyList<string> Clauses) : Finding(Concern.Caution);
}

using QtPatch.Ecg;

namespace QtPatch.Results;

/// <summary>One alert from its start to its end, and the event that raised it.</summary>
/// <param name="QtcMs">As the patch gave it, like the baseline: by the formula of that time, and maybe absent.</param>
public sealed record AlertEpisode(Alerts Alert, long StartMs, int QtcMs, int BaselineQtcMs)
{
    /// <summary>Null while it is active.</summary>
    public long? EndMs { get; set; }

    /// <summary>What was known at its start, in words.</summary>
    public string Detail { get; init; } = "";

    public int? RateBpm { get; init; }

    public QtStatus? Reason { get; init; }

    /// <summary>When the pause or the run itself began, which is some seconds before its alert.</summary>
    public long? OnsetMs { get; init; }

    /// <summary>How long the pause (R to R) or the run itself lasted. Null until it has ended.</summary>
    public int? LengthMs { get; set; }

    /// <summary>Only its windows told of it, so it may have started earlier.</summary>
    public bool IsStartUnheard { get; init; }

    /// <summary>The QTc that raised it, by the formula that is set now. <see cref="Statistics"/> fills it in.</summary>
    public QtcValue? RaisedAt { get; init; }

    /// <summary>The highest QTc while it was active. <see cref="Statistics"/> fills it in.</summary>
    public QtcValue? Peak { get; init; }

    /// <summary>
    /// The formula of its time, if that is not the one set now. <see cref="Statistics"/> fills it in.
    /// </summary>
    public QtcFormula? OtherFormula { get; init; }

    public bool IsAboutQt => (Alert & AlertGroups.Qt) != 0;

    public bool IsUrgent => (Alert & AlertGroups.Urgent) != 0;

    public bool IsTechnical => (Alert & AlertGroups.Technical) != 0;

    /// <summary>Starts an episode in the list, or ends the open one of its kind.</summary>
    public static void Apply(AlertChange change, List<AlertEpisode> episodes)
    {
        if (episodes.FindLast(episode => episode.Alert == change.Alert) is { EndMs: null } open)
        {
            open.EndMs = change.TimeMs;
            open.LengthMs = change.Started ? null : change.LengthMs.OrNull();
        }

        if (change.Started)
        {
            episodes.Add(new AlertEpisode(change.Alert, change.TimeMs, change.QtcMs, change.BaselineQtcMs)
            {
                Detail = Wording.DetailOf(change),
                RateBpm = change.RateBpm.OrNull(),
                Reason = change.Reason == QtStatus.Measured ? null : change.Reason,
                OnsetMs = change.TimeMs - change.LengthMs.OrNull(),
            });
        }
    }

    /// <summary>How long the alert was active, which for a pause or a run is not the event's own length.</summary>
    public long ActiveMs(Period period) => Math.Max(0, (EndMs ?? period.ToMs) - StartMs);
}

using QtPatch.Ecg;

namespace QtPatch.Results;

/// <summary>One alert from its start to its end.</summary>
public sealed record AlertEpisode(Alerts Alert, long StartMs, int QtcMs, int BaselineQtcMs)
{
    /// <summary>Null while it is active.</summary>
    public long? EndMs { get; set; }

    /// <summary>What was known at its start, in words.</summary>
    public string Detail { get; init; } = "";

    public int? RateBpm { get; init; }

    public bool IsAboutQt => (Alert & AlertGroups.Qt) != 0;

    public bool IsUrgent => (Alert & AlertGroups.Urgent) != 0;

    public bool IsTechnical => (Alert & AlertGroups.Technical) != 0;

    /// <summary>The averaged beat that started it, where that is known.</summary>
    public AveragedBeat? Beat { get; set; }

    /// <summary>The baseline beat of that time, where it was kept with the alert.</summary>
    public AveragedBeat? BaselineBeat { get; set; }

    /// <summary>Starts an episode in the list, or ends the open one of its kind.</summary>
    public static void Apply(AlertChange change, List<AlertEpisode> episodes)
    {
        if (episodes.FindLast(episode => episode.Alert == change.Alert) is { EndMs: null } open)
        {
            open.EndMs = change.TimeMs;
        }

        if (change.Started)
        {
            episodes.Add(new AlertEpisode(change.Alert, change.TimeMs, change.QtcMs, change.BaselineQtcMs)
            {
                Detail = Wording.DetailOf(change),
                RateBpm = change.RateBpm.OrNull(),
            });
        }
    }
}

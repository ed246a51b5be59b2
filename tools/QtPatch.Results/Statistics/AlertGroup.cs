using QtPatch.Ecg;

namespace QtPatch.Results;

/// <summary>One or more alerts of a kind, in order of time.</summary>
public sealed class AlertGroup
{
    private readonly Period _period;

    internal AlertGroup(IReadOnlyList<AlertEpisode> episodes, Period period) => (Episodes, _period) =
        (episodes, period);

    public IReadOnlyList<AlertEpisode> Episodes { get; }

    public Alerts Alert => Episodes[0].Alert;

    public long LongestActiveMs => Episodes.Max(episode => episode.ActiveMs(_period));

    public int? FastestBpm => Episodes.Max(episode => episode.RateBpm);

    public int? SlowestBpm => Episodes.Min(episode => episode.RateBpm);

    /// <summary>By QTc, by the slowness of a slow rate, or else by length.</summary>
    public IEnumerable<AlertEpisode> WorstFirst => Episodes.OrderByDescending(episode => episode switch
    {
        { IsAboutQt: true } => episode.Peak?.Ms ?? 0,
        { Alert: Alerts.SlowRate } => -episode.RateBpm ?? int.MinValue,
        _ => episode.LengthMs ?? episode.ActiveMs(_period),
    });
}

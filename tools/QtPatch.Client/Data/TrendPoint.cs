using QtPatch.Ecg;
using QtPatch.Protocol;

namespace QtPatch.Client;

/// <summary>The mean of the windows that were measured in five minutes.</summary>
/// <param name="Utc">Of the start; null if the patch has restarted since and no phone had set its clock.</param>
public sealed record TrendPoint(uint RecordingId, long StartMs, DateTimeOffset? Utc, int QtcMs, int RrMs)
{
    /// <summary>The time that each point covers.</summary>
    public const int DurationMs = TrendBlock.PointMs;

    /// <summary>The mean of the windows' estimates; absent in what firmware up to 0.2.0 stored.</summary>
    public int QtcEstimateMs { get; init; } = Measure.Absent;

    public int QtcLowMs { get; init; } = Measure.Absent;

    /// <summary>Absent beside an estimate if half of the windows' ranges were open.</summary>
    public int QtcHighMs { get; init; } = Measure.Absent;

    /// <summary>Whether half of the windows said so.</summary>
    public bool MayBeLong { get; init; }
}

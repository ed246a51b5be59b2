using QtPatch.Protocol;

namespace QtPatch.Client;

/// <summary>The mean of the windows that were measured in five minutes.</summary>
/// <param name="Utc">Of the start; null if the patch has restarted since and no phone had set its clock.</param>
public sealed record TrendPoint(uint RecordingId, long StartMs, DateTimeOffset? Utc, int QtcMs, int RrMs)
{
    /// <summary>The time that each point covers.</summary>
    public const int DurationMs = TrendBlock.PointMs;
}

namespace QtPatch.Protocol;

/// <summary>Half an hour of the trend, as it is stored and sent: the mean QTc and RR of each five minutes.</summary>
internal static class TrendBlock
{
    public const int PointCount = 6;
    public const int PointMs = 5 * 60_000;

    public const int RecordingAt = 0;
    public const int StartAt = 4;

    /// <summary>Since 1970; 0 if no phone had set the time.</summary>
    public const int StartUtcAt = 10;

    /// <summary>Each point is two measures: QTc, then RR.</summary>
    public const int PointsAt = 16;
    public const int PointBytes = 4;

    public const int Size = PointsAt + (PointCount * PointBytes);
}

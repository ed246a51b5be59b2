namespace QtPatch.Protocol;

/// <summary>Half an hour of the trend, as it is stored and sent: the means of each five minutes.</summary>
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

    /// <summary>What firmware up to 0.2.0 stored.</summary>
    public const int MinSize = PointsAt + (PointCount * PointBytes);

    /// <summary>Then for each point three measures, the estimate and its range's edges, and a byte of flags.</summary>
    public const int RangesAt = MinSize;
    public const int RangeBytes = 7;
    public const int MayBeLongFlag = 1;

    public const int Size = RangesAt + (PointCount * RangeBytes);
}

namespace QtPatch.Ecg;

/// <summary>One heartbeat. QT and QTc are present exactly when the status is <see cref="QtStatus.Measured"/>.</summary>
public sealed class Beat : Intervals
{
    /// <summary>The R peak, on the chain's clock, with the chain's own filter delay removed.</summary>
    public long TimeMs { get; set; }

    /// <summary>From the previous beat; absent after a gap.</summary>
    public int RrMs { get; set; } = Measure.Absent;

    /// <summary>Corrected with the RR of the last minute, since QT lags a change of rate.</summary>
    public int QtcMs { get; set; } = Measure.Absent;

    public QtStatus Status { get; set; }

    public QtNotes Notes { get; set; }
}

namespace QtPatch.Ecg;

/// <summary>The QT of the averaged beat of 15 s, or of less where the signal stops.</summary>
public sealed class QtWindow : Intervals
{
    public const int FullDurationMs = 15_000;

    public long StartMs { get; set; }

    public int DurationMs { get; set; }

    public QtStatus Status { get; set; }

    public QtNotes Notes { get; set; }

    public int BeatCount { get; set; }

    /// <summary>At most 24, and only half of the like beats while the signal is clear.</summary>
    public int AveragedBeatCount { get; set; }

    /// <summary>The mean RR in this window, which gives the heart rate. Absent if the beats may be noise.</summary>
    public int RrMs { get; set; } = Measure.Absent;

    /// <summary>The RR of the last minute, with which QT is corrected.</summary>
    public int SmoothedRrMs { get; set; } = Measure.Absent;

    public int QtcMs { get; set; } = Measure.Absent;

    /// <summary>QTc after Bogossian's allowance for the QRS; present only when the QRS is wide.</summary>
    public int AdjustedQtcMs { get; set; } = Measure.Absent;

    /// <summary>
    /// QTc less the excess of a wide QRS, on which the alert for a long QTc is judged. Present only when there is one.
    /// </summary>
    public int QtcLessWideQrsMs { get; set; } = Measure.Absent;

    /// <summary>The lower edge of the range, given in place of QTc where the T end is hidden or in doubt.</summary>
    public int QtcAtLeastMs { get; set; } = Measure.Absent;

    /// <summary>The best guess at QTc, sure or not. Under the default T-end method it equals any QTc.</summary>
    public int QtcEstimateMs { get; set; } = Measure.Absent;

    /// <summary>The lower edge of the estimate's 90 % range.</summary>
    public int QtcLowMs { get; set; } = Measure.Absent;

    /// <summary>The upper edge of that range. Absent beside an estimate, it means that the range is open.</summary>
    public int QtcHighMs { get; set; } = Measure.Absent;

    /// <summary>Whether QTc has one chance in five or more of reaching <see cref="EcgSettings.AlertQtcMs"/>.</summary>
    public bool MayBeLong { get; set; }

    /// <summary>From the P wave's onset to that of the QRS; present only where the P wave is clear.</summary>
    public int PrMs { get; set; } = Measure.Absent;

    /// <summary>QTc less the baseline; absent until there is one.</summary>
    public int QtcRiseMs { get; set; } = Measure.Absent;

    /// <summary>How much the T wave's 40 ms steps differ from beat to beat, in the quietest lead.</summary>
    public int NoiseMicrovolts { get; set; } = Measure.Absent;

    /// <summary>Never normal or borderline without a QTc, or while the range reaches the alert limit.</summary>
    public QtcLevel Level { get; set; }

    /// <summary>The alerts that are active at the end of this window.</summary>
    public Alerts Alerts { get; set; }

    internal QtRange Range { get; } = new();

    /// <summary>See <see cref="QtRange.LikelyMs"/>.</summary>
    internal int QtcLikelyMs { get; set; } = Measure.Absent;
}

namespace QtPatch.Analysis.Variability;

/// <summary>The six beat-to-beat series of Gowdar 3.3.</summary>
/// <param name="Key">Its name in result files.</param>
internal sealed record Interval(string Key, string Label, Func<BeatIntervals, double?> MsOf)
{
    public static Interval Rr { get; } = new("rr", "RR", beat => beat.RrMs);

    public static Interval Qt { get; } = new("qt", "QT", beat => beat.QtMs);

    public static Interval Qtc { get; } = new("qtc", "QTc", beat => beat.QtcMs);

    public static Interval Rt { get; } = new("rt", "RT", beat => beat.RtMs);

    public static Interval QtPeak { get; } = new("qt_peak", "QTpeak", beat => beat.QtPeakMs);

    public static Interval RtPeak { get; } = new("rt_peak", "RTpeak", beat => beat.RtPeakMs);

    public static IReadOnlyList<Interval> All { get; } = [Rr, Qt, Qtc, Rt, QtPeak, RtPeak];
}

using QtPatch.Ecg;

namespace QtPatch.Results;

/// <summary>Copies of the chain's results, which it uses again, with their times moved.</summary>
public static class ResultCopies
{
    public static Beat Shifted(this Beat beat, long byMs) => WithMarksOf(beat, new Beat
    {
        TimeMs = beat.TimeMs + byMs,
        RrMs = beat.RrMs,
        QtcMs = beat.QtcMs,
        Status = beat.Status,
        Notes = beat.Notes,
    });

    public static QtWindow Shifted(this QtWindow window, long byMs) => WithMarksOf(window, new QtWindow
    {
        StartMs = window.StartMs + byMs,
        DurationMs = window.DurationMs,
        Status = window.Status,
        Notes = window.Notes,
        BeatCount = window.BeatCount,
        AveragedBeatCount = window.AveragedBeatCount,
        RrMs = window.RrMs,
        SmoothedRrMs = window.SmoothedRrMs,
        QtcMs = window.QtcMs,
        AdjustedQtcMs = window.AdjustedQtcMs,
        QtcLessWideQrsMs = window.QtcLessWideQrsMs,
        QtcAtLeastMs = window.QtcAtLeastMs,
        QtcEstimateMs = window.QtcEstimateMs,
        QtcLowMs = window.QtcLowMs,
        QtcHighMs = window.QtcHighMs,
        MayBeLong = window.MayBeLong,
        PrMs = window.PrMs,
        QtcRiseMs = window.QtcRiseMs,
        NoiseMicrovolts = window.NoiseMicrovolts,
        Level = window.Level,
        Alerts = window.Alerts,
    });

    public static AlertChange Shifted(this AlertChange change, long byMs) => new()
    {
        TimeMs = change.TimeMs + byMs,
        Alert = change.Alert,
        Started = change.Started,
        QtcMs = change.QtcMs,
        BaselineQtcMs = change.BaselineQtcMs,
        RateBpm = change.RateBpm,
        Reason = change.Reason,
        BatteryPercent = change.BatteryPercent,
        Fault = change.Fault,
        LengthMs = change.LengthMs,
    };

    public static AveragedBeat Shifted(this AveragedBeat beat, long byMs)
    {
        var copy = new AveragedBeat(beat.Microvolts.Length);
        copy.CopyFrom(beat);
        copy.TimeMs += byMs;
        return copy;
    }

    /// <summary>Null for no beat.</summary>
    public static AveragedBeat? Copy(this AveragedBeat? beat) => beat is { Length: > 0 } ? beat.Shifted(0) : null;

    private static T WithMarksOf<T>(T source, T copy)
        where T : Intervals
    {
        (copy.QrMs, copy.QrsMs, copy.QtPeakMs, copy.QtMs) = (source.QrMs, source.QrsMs, source.QtPeakMs, source.QtMs);
        return copy;
    }
}

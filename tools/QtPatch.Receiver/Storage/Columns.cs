using QtPatch.Ecg;

namespace QtPatch.Receiver;

/// <summary>Which field of a beat or a window each column of the <see cref="Schema"/> holds.</summary>
internal static class Columns
{
    public static ResultTable<Beat> Beats { get; } = new(
        "beats",
        ("time_ms", beat => beat.TimeMs, (beat, value) => beat.TimeMs = value),
        ("status", beat => (long)beat.Status, (beat, value) => beat.Status = (QtStatus)value),
        ("notes", beat => (long)beat.Notes, (beat, value) => beat.Notes = (QtNotes)value),
        ("rr_ms", beat => beat.RrMs, (beat, value) => beat.RrMs = (int)value),
        ("qr_ms", beat => beat.QrMs, (beat, value) => beat.QrMs = (int)value),
        ("qrs_ms", beat => beat.QrsMs, (beat, value) => beat.QrsMs = (int)value),
        ("qt_peak_ms", beat => beat.QtPeakMs, (beat, value) => beat.QtPeakMs = (int)value),
        ("qt_ms", beat => beat.QtMs, (beat, value) => beat.QtMs = (int)value),
        ("qtc_ms", beat => beat.QtcMs, (beat, value) => beat.QtcMs = (int)value));

    public static ResultTable<QtWindow> Windows { get; } = new(
        "windows",
        ("time_ms", w => w.StartMs, (w, value) => w.StartMs = value),
        ("duration_ms", w => w.DurationMs, (w, value) => w.DurationMs = (int)value),
        ("status", w => (long)w.Status, (w, value) => w.Status = (QtStatus)value),
        ("notes", w => (long)w.Notes, (w, value) => w.Notes = (QtNotes)value),
        ("level", w => (long)w.Level, (w, value) => w.Level = (QtcLevel)value),
        ("alerts", w => (long)w.Alerts, (w, value) => w.Alerts = (Alerts)value),
        ("may_be_long", w => w.MayBeLong ? 1 : 0, (w, value) => w.MayBeLong = value != 0),
        ("beats", w => w.BeatCount, (w, value) => w.BeatCount = (int)value),
        ("averaged_beats", w => w.AveragedBeatCount, (w, value) => w.AveragedBeatCount = (int)value),
        ("rr_ms", w => w.RrMs, (w, value) => w.RrMs = (int)value),
        ("smoothed_rr_ms", w => w.SmoothedRrMs, (w, value) => w.SmoothedRrMs = (int)value),
        ("pr_ms", w => w.PrMs, (w, value) => w.PrMs = (int)value),
        ("qr_ms", w => w.QrMs, (w, value) => w.QrMs = (int)value),
        ("qrs_ms", w => w.QrsMs, (w, value) => w.QrsMs = (int)value),
        ("qt_peak_ms", w => w.QtPeakMs, (w, value) => w.QtPeakMs = (int)value),
        ("qt_ms", w => w.QtMs, (w, value) => w.QtMs = (int)value),
        ("qtc_ms", w => w.QtcMs, (w, value) => w.QtcMs = (int)value),
        ("qtc_at_least_ms", w => w.QtcAtLeastMs, (w, value) => w.QtcAtLeastMs = (int)value),
        ("qtc_estimate_ms", w => w.QtcEstimateMs, (w, value) => w.QtcEstimateMs = (int)value),
        ("qtc_low_ms", w => w.QtcLowMs, (w, value) => w.QtcLowMs = (int)value),
        ("qtc_high_ms", w => w.QtcHighMs, (w, value) => w.QtcHighMs = (int)value),
        ("adjusted_qtc_ms", w => w.AdjustedQtcMs, (w, value) => w.AdjustedQtcMs = (int)value),
        ("qtc_less_wide_qrs_ms", w => w.QtcLessWideQrsMs, (w, value) => w.QtcLessWideQrsMs = (int)value),
        ("qtc_rise_ms", w => w.QtcRiseMs, (w, value) => w.QtcRiseMs = (int)value),
        ("noise_uv", w => w.NoiseMicrovolts, (w, value) => w.NoiseMicrovolts = (int)value));
}

using System.Globalization;
using QtPatch.Ecg;

namespace QtPatch.Results;

/// <summary>The columns of NAME.beats.csv and NAME.windows.csv. No cell is free text, so none is quoted.</summary>
public static class ResultTables
{
    public static Table<Beat> Beats { get; } = new(
        ("time_s", beat => Seconds(beat.RPeakSeconds())),
        ("qrs_onset_s", beat => Seconds(beat.OnsetSeconds())),
        ("t_peak_s", beat => Seconds(beat.TPeakSeconds())),
        ("t_end_s", beat => Seconds(beat.TEndSeconds())),
        ("rr_ms", beat => Whole(beat.RrMs)),
        ("qt_ms", beat => Whole(beat.QtMs)),
        ("qtc_ms", beat => Whole(beat.QtcMs)),
        ("status", beat => Labels.Of(beat.Status)),
        ("qrs_ms", beat => Whole(beat.QrsMs)),
        ("qt_peak_ms", beat => Whole(beat.QtPeakMs)),
        ("rt_ms", beat => Whole(beat.RtMs)),
        ("rt_peak_ms", beat => Whole(beat.RtPeakMs)),
        ("t_peak_to_end_ms", beat => Whole(beat.TPeakToEndMs)),
        ("notes", beat => Labels.OrEmpty(beat.Notes)));

    public static Table<QtWindow> Windows { get; } = new(
        ("start_s", window => Seconds(window.StartMs / 1000.0)),
        ("end_s", window => Seconds((window.StartMs + window.DurationMs) / 1000.0)),
        ("qt_ms", window => Whole(window.QtMs)),
        ("qtc_ms", window => Whole(window.QtcMs)),
        ("level", window => Labels.OrEmpty(window.Level)),
        ("alerts", window => Labels.OrEmpty(window.Alerts)),
        ("status", window => Labels.Of(window.Status)),
        ("qtc_rise_ms", window => Whole(window.QtcRiseMs)),
        ("adjusted_qtc_ms", window => Whole(window.AdjustedQtcMs)),
        ("rr_ms", window => Whole(window.RrMs)),
        ("smoothed_rr_ms", window => Whole(window.SmoothedRrMs)),
        ("qrs_ms", window => Whole(window.QrsMs)),
        ("qt_peak_ms", window => Whole(window.QtPeakMs)),
        ("t_peak_to_end_ms", window => Whole(window.TPeakToEndMs)),
        ("beats", window => Whole(window.BeatCount)),
        ("averaged_beats", window => Whole(window.AveragedBeatCount)),
        ("noise_uv", window => Whole(window.NoiseMicrovolts)),
        ("notes", window => Labels.OrEmpty(window.Notes)),
        ("qtc_at_least_ms", window => Whole(window.QtcAtLeastMs)),
        ("qtc_less_wide_qrs_ms", window => Whole(window.QtcLessWideQrsMs)),
        ("pr_ms", window => Whole(window.PrMs)),
        ("qtc_estimate_ms", window => Whole(window.QtcEstimateMs)),
        ("qtc_low_ms", window => Whole(window.QtcLowMs)),
        ("qtc_high_ms", window => Whole(window.QtcHighMs)),
        ("may_be_long", window => window.MayBeLong ? "true" : "false"));

    private static string Seconds(double? seconds) => seconds?.ToString("F3", CultureInfo.InvariantCulture) ?? "";

    private static string Whole(int value) =>
        value == Measure.Absent ? "" : value.ToString(CultureInfo.InvariantCulture);

    public sealed class Table<T>(params (string Name, Func<T, string> Cell)[] columns)
    {
        public string Header => string.Join(',', columns.Select(column => column.Name));

        public string Row(T result) => string.Join(',', columns.Select(column => column.Cell(result)));
    }
}

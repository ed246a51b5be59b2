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

    public static Table<QtWindow> Windows { get; } = WindowsBy(clock: null);

    /// <param name="clock">Gives the clock time of a window's start, if the recording has one.</param>
    public static Table<QtWindow> WindowsBy(Func<long, string>? clock) => new(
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
        ("may_be_long", window => window.MayBeLong ? "true" : "false"),
        ("start_clock", window => clock?.Invoke(window.StartMs) ?? ""));

    private static Cell Seconds(double? seconds) => new(Seconds: seconds);

    private static Cell Whole(int value) => new(Whole: value.OrNull());

    /// <summary>A value that is not yet text, so that the rows of a long recording cost no strings.</summary>
    internal readonly record struct Cell(string? Label = null, int? Whole = null, double? Seconds = null)
    {
        public static implicit operator Cell(string label) => new(label);
    }

    public sealed class Table<T>
    {
        private const int LongestNumber = 32;

        private readonly (string Name, Func<T, Cell> Cell)[] _columns;

        internal Table(params (string Name, Func<T, Cell> Cell)[] columns) => _columns = columns;

        public string Header => string.Join(',', _columns.Select(column => column.Name));

        public string Row(T result)
        {
            using var row = new StringWriter { NewLine = "" };
            WriteRow(row, result);
            return row.ToString();
        }

        public void WriteRow(TextWriter writer, T result)
        {
            Span<char> number = stackalloc char[LongestNumber];
            for (int column = 0; column < _columns.Length; column++)
            {
                Cell cell = _columns[column].Cell(result);
                int length = 0;
                cell.Whole?.TryFormat(number, out length, provider: CultureInfo.InvariantCulture);
                cell.Seconds?.TryFormat(number, out length, "F3", CultureInfo.InvariantCulture);
                writer.Write(column == 0 ? "" : ",");
                writer.Write(cell.Label is null ? number[..length] : cell.Label);
            }

            writer.WriteLine();
        }
    }
}

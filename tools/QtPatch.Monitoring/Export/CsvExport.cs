using System.Globalization;
using System.Text;
using QtPatch.Ecg;
using QtPatch.Results;

namespace QtPatch.Monitoring;

/// <summary>
/// The history as CSV, in pieces. What was not measured is empty, and the file is the same in every culture.
/// Windows and beats are by the formula that is set now, as in the report.
/// </summary>
internal static class CsvExport
{
    public static async IAsyncEnumerable<string> WindowsAsync(History history, long fromMs)
    {
        yield return "time_utc,duration_ms,status,notes,beats,averaged_beats,rr_ms,smoothed_rr_ms,qrs_ms,qt_peak_ms,"
            + "qt_ms,qtc_ms,adjusted_qtc_ms,qtc_rise_ms,noise_uv,level,alerts,"
            + "qtc_at_least_ms,qtc_less_wide_qrs_ms,pr_ms,qtc_estimate_ms,qtc_low_ms,qtc_high_ms,may_be_long\r\n";
        QtcRestater restater = history.Restater;
        await foreach (QtWindow[] windows in history.Store.ReadWindowsAsync(fromMs, long.MaxValue))
        {
            yield return string.Concat(windows.Select(restater.Restate).Select(window =>
                $"{Time(window.StartMs)},{window.DurationMs},"
                + $"{Labels.Of(window.Status)},{Labels.OrEmpty(window.Notes)},"
                + Numbers(window.BeatCount, window.AveragedBeatCount, window.RrMs, window.SmoothedRrMs, window.QrsMs)
                + Numbers(window.QtPeakMs, window.QtMs, window.QtcMs, window.AdjustedQtcMs, window.QtcRiseMs)
                + Numbers(window.NoiseMicrovolts)
                + $"{Labels.OrEmpty(window.Level)},{Labels.OrEmpty(window.Alerts)},"
                + Numbers(window.QtcAtLeastMs, window.QtcLessWideQrsMs, window.PrMs)
                + Numbers(window.QtcEstimateMs, window.QtcLowMs, window.QtcHighMs)
                + (window.MayBeLong ? "true\r\n" : "false\r\n")));
        }
    }

    public static async IAsyncEnumerable<string> BeatsAsync(History history, long fromMs)
    {
        yield return "time_utc,rr_ms,qrs_ms,qt_peak_ms,qt_ms,qtc_ms,status,notes\r\n";
        QtcRestater restater = history.Restater;
        await foreach (Beat[] beats in history.Store.ReadBeatsAsync(fromMs, long.MaxValue))
        {
            yield return string.Concat(beats.Select(restater.Restate).Select(beat =>
                $"{Time(beat.TimeMs)},{Numbers(beat.RrMs, beat.QrsMs, beat.QtPeakMs, beat.QtMs, beat.QtcMs)}"
                + $"{Labels.Of(beat.Status)},{Labels.OrEmpty(beat.Notes)}\r\n"));
        }
    }

    /// <param name="formula">For the QTc of an overread.</param>
    public static string Events(IEnumerable<DiaryEntry> entries, QtcFormula formula)
    {
        IEnumerable<string> rows = entries
            .Where(entry => entry.Kind is not (DiaryKind.RoutineStrip or DiaryKind.Ecg))
            .Select(entry => $"{string.Join(',', Cells(entry, formula))}\r\n");
        return "\uFEFFtime_utc,time_known,event,alert,qtc_ms,baseline_qtc_ms,text,qtc_is_bound,rate_bpm,reason,"
            + $"battery_percent,rr_ms,qt_ms,overread_qt_ms,overread_qtc_ms,length_s\r\n{string.Concat(rows)}";
    }

    private static object?[] Cells(DiaryEntry entry, QtcFormula formula)
    {
        Overread? overread = entry.Overread;
        string? text = overread is null ? entry.Text : $"{overread.Source}, read by {overread.Reader}";
        return
        [
            Time(entry.TimeMs), entry.TimeUnknown ? "no" : "yes", Labels.Of(entry.Kind), Labels.OrEmpty(entry.Alert),
            entry.QtcMs ?? Corrected(overread?.AutomaticQtMs), entry.BaselineQtcMs, Text(text ?? ""),
            entry.IsBound == true ? "yes" : "", entry.RateBpm, Labels.OrEmpty(entry.Reason ?? QtStatus.Measured),
            entry.BatteryPercent, overread?.RrMs, overread?.AutomaticQtMs, overread?.QtMs, Corrected(overread?.QtMs),
            (entry.LengthMs / 1000.0)?.ToString(CultureInfo.InvariantCulture),
        ];

        int? Corrected(int? qtMs) => qtMs is null ? null : Qtc.Correct(formula, qtMs.Value, overread!.RrMs);
    }

    /// <summary>
    /// Words from users. A formula gets a quote before it, wherever a spreadsheet could see a cell begin: some split
    /// on semicolons or tabs. A CSV library would add a tenth to the app's download, and miss those.
    /// </summary>
    private static string Text(string text)
    {
        var safe = new StringBuilder();
        bool isAtCellStart = true;
        foreach (char character in text)
        {
            if (isAtCellStart && character is '=' or '+' or '-' or '@')
            {
                safe.Append('\'');
            }

            safe.Append(character);
            isAtCellStart = character is ';' or '\t' or '\r' or '\n' || (isAtCellStart && character is ' ' or '"');
        }

        bool needsQuotes = text.AsSpan().ContainsAny(",\"\r\n");
        return needsQuotes ? $"\"{safe.Replace("\"", "\"\"")}\"" : safe.ToString();
    }

    private static string Time(long utcMs) =>
        DateTime.UnixEpoch.AddMilliseconds(utcMs).ToString("O", CultureInfo.InvariantCulture)[..23] + "Z";

    /// <summary>Each is followed by a comma.</summary>
    private static string Numbers(params ReadOnlySpan<int> values)
    {
        string cells = "";
        foreach (int value in values)
        {
            cells += value.OrNull()?.ToString(CultureInfo.InvariantCulture) + ",";
        }

        return cells;
    }
}

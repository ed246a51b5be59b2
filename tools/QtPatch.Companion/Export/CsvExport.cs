using System.Globalization;
using System.Text.RegularExpressions;
using CsvHelper;
using CsvHelper.Configuration;
using QtPatch.Ecg;
using QtPatch.Report;

namespace QtPatch.Companion;

/// <summary>
/// The history as CSV, in pieces. What was not measured is empty, and the file is the same in every culture.
/// </summary>
internal static partial class CsvExport
{
    public static async IAsyncEnumerable<string> WindowsAsync(Database database, long fromMs)
    {
        yield return "time_utc,duration_ms,status,notes,beats,averaged_beats,rr_ms,smoothed_rr_ms,qrs_ms,qt_peak_ms,"
            + "qt_ms,qtc_ms,adjusted_qtc_ms,qtc_rise_ms,noise_uv,level,alerts\r\n";
        await foreach (QtWindow[] windows in StoredRows.WindowsAsync(database, fromMs))
        {
            yield return string.Concat(windows.Select(window =>
                $"{Time(window.StartMs)},{window.DurationMs},"
                + $"{Labels.Of(window.Status)},{Labels.OrEmpty(window.Notes)},"
                + Numbers(window.BeatCount, window.AveragedBeatCount, window.RrMs, window.SmoothedRrMs, window.QrsMs)
                + Numbers(window.QtPeakMs, window.QtMs, window.QtcMs, window.AdjustedQtcMs, window.QtcRiseMs)
                + Numbers(window.NoiseMicrovolts)
                + $"{Labels.OrEmpty(window.Level)},{Labels.OrEmpty(window.Alerts)}\r\n"));
        }
    }

    public static async IAsyncEnumerable<string> BeatsAsync(Database database, long fromMs)
    {
        yield return "time_utc,rr_ms,qrs_ms,qt_peak_ms,qt_ms,qtc_ms,status,notes\r\n";
        await foreach (Beat[] beats in StoredRows.BeatsAsync(database, fromMs))
        {
            yield return string.Concat(beats.Select(beat =>
                $"{Time(beat.TimeMs)},{Numbers(beat.RrMs, beat.QrsMs, beat.QtPeakMs, beat.QtMs, beat.QtcMs)}"
                + $"{Labels.Of(beat.Status)},{Labels.OrEmpty(beat.Notes)}\r\n"));
        }
    }

    /// <summary>
    /// The only file with words from users: one that a spreadsheet would run as a formula gets a quote first.
    /// </summary>
    public static string Events(IEnumerable<DiaryEntry> entries)
    {
        using var text = new StringWriter();
        text.Write("\uFEFFtime_utc,time_known,event,alert,qtc_ms,baseline_qtc_ms,text\r\n");
        var options = new CsvConfiguration(CultureInfo.InvariantCulture)
        {
            InjectionOptions = InjectionOptions.Escape,
        };
        using (var csv = new CsvWriter(text, options, leaveOpen: true))
        {
            foreach (DiaryEntry entry in entries.Where(entry => entry.Kind != DiaryKind.RoutineStrip))
            {
                string?[] cells =
                [
                    Time(entry.TimeMs), entry.TimeUnknown ? "no" : "yes",
                    Labels.Of(entry.Kind), Labels.OrEmpty(entry.Alert),
                    $"{entry.QtcMs}", $"{entry.BaselineQtcMs}", InnerFormula().Replace(entry.Text ?? "", "'"),
                ];
                Array.ForEach(cells, cell => csv.WriteField(cell));
                csv.NextRecord();
            }
        }

        return text.ToString();
    }

    /// <summary>
    /// Where a spreadsheet that splits on semicolons or tabs would see a new cell begin with a formula.
    /// </summary>
    [GeneratedRegex("""(?<=[;\t\r\n][ "]*)(?=[=+\-@])""")]
    private static partial Regex InnerFormula();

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

using System.Globalization;
using CsvHelper;
using CsvHelper.Configuration;
using QtPatch.Ecg;
using QtPatch.Results;

namespace QtPatch.Analysis.Study;

/// <summary>study.csv, with a row for each time point, and study.ecgs.csv, with one for each ECG.</summary>
internal static class StudyTables
{
    public static void WritePoints(TextWriter file, StudyResult study, Sex usualSex)
    {
        Dictionary<string, Sex> sexes = study.Points.SelectMany(point => point.Ecgs).GroupBy(ecg => ecg.Row.Subject)
            .ToDictionary(rows => rows.Key, rows => rows.Max(ecg => ecg.Row.Sex) ?? usualSex);
        Write(
            file,
            study.Points,
            ("subject", point => Text(point.Subject)),
            ("sex", point => Labels.OrEmpty(sexes[point.Subject])),
            ("treatment", point => Text(point.Treatment)),
            ("hours", point => Hours(point.Hours)),
            ("is_baseline", point => point.Hours is null ? "true" : "false"),
            ("ecgs", point => $"{point.Ecgs.Count}"),
            ("read_ecgs", point => Count(point, EcgState.Read)),
            ("doubtful_ecgs", point => Count(point, EcgState.Doubtful)),
            ("unmeasured_ecgs", point => Count(point, EcgState.Unmeasured)),
            ("rr_ms", point => Number(point.Mean(ecg => ecg.RrMs))),
            ("qt_ms", point => Number(point.Mean(ecg => ecg.QtMs))),
            ("qtc_ms", point => Number(point.QtcMs)),
            ("baseline_qtc_ms", point => Number(point.BaselineQtcMs)),
            ("qtc_change_ms", point => Number(point.ChangeMs)),
            ("qtc_change_percent", point => Number(100 * point.ChangeMs / point.BaselineQtcMs)),
            ("reader_qt_ms", point => Number(point.Ecgs.Average(ecg => ecg.Row.ReaderQtMs))),
            ("automatic_qt_ms", point => Number(point.Ecgs.Average(ecg => ecg.Automatic.QtMs))),
            ("automatic_qtc_ms", point => Number(point.Ecgs.Average(ecg => ecg.Automatic.QtcMs))),
            ("qtc_formula", _ => Labels.Of(study.QtcFormula)));

        static string Count(TimePoint point, EcgState state) => $"{point.Ecgs.Count(ecg => ecg.State == state)}";
    }

    public static void WriteEcgs(TextWriter file, StudyResult study)
    {
        Dictionary<int, int> ranksByLine =
            study.ToRead.Index().ToDictionary(at => at.Item.Ecg.Row.Line, at => at.Index + 1);
        Write(
            file,
            study.Points.SelectMany(point => point.Ecgs.Select(ecg => (Point: point, Ecg: ecg))),
            ("file", row => Text(row.Ecg.Row.File)),
            ("subject", row => Text(row.Point.Subject)),
            ("treatment", row => Text(row.Point.Treatment)),
            ("hours", row => Hours(row.Point.Hours)),
            ("start_s", row => Number(row.Ecg.StartSeconds)),
            ("state", row => Labels.Of(row.Ecg.State)),
            ("reason", row => row.Ecg is { IsUnsteady: true, Reason: "" } ? "unsteady" : row.Ecg.Reason),
            ("rr_ms", row => Number(row.Ecg.RrMs)),
            ("qt_ms", row => Number(row.Ecg.QtcMs is null ? null : row.Ecg.QtMs)),
            ("qtc_ms", row => Number(row.Ecg.QtcMs)),
            ("qtc_change_ms", row => Number(row.Point.Hours is null ? null : row.Ecg.QtcMs - row.Point.BaselineQtcMs)),
            ("reader_qt_ms", row => Number(row.Ecg.Row.ReaderQtMs)),
            ("automatic_qt_ms", row => Number(row.Ecg.Automatic.QtMs)),
            ("automatic_qtc_ms", row => Number(row.Ecg.Automatic.QtcMs)),
            ("qtc_estimate_ms", row => Number(row.Ecg.Automatic.QtcEstimateMs)),
            ("qtc_low_ms", row => Number(row.Ecg.Automatic.QtcLowMs)),
            ("qtc_high_ms", row => Number(row.Ecg.Automatic.QtcHighMs)),
            ("may_be_long", row => row.Ecg.Automatic.MayBeLong ? "true" : "false"),
            ("reading_order", row => ranksByLine.TryGetValue(row.Ecg.Row.Line, out int rank) ? $"{rank}" : ""));
    }

    /// <summary>Empty for a baseline, so that the column stays one of numbers.</summary>
    public static string Hours(double? hours) => hours?.ToString(CultureInfo.InvariantCulture) ?? "";

    private static void Write<T>(
        TextWriter file, IEnumerable<T> rows, params (string Name, Func<T, string> Cell)[] columns)
    {
        var form = new CsvConfiguration(CultureInfo.InvariantCulture) { NewLine = file.NewLine };
        using var table = new CsvWriter(file, form, leaveOpen: true);
        IEnumerable<IEnumerable<string>> lines = rows.Select(row => columns.Select(column => column.Cell(row)));
        foreach (IEnumerable<string> line in lines.Prepend(columns.Select(column => column.Name)))
        {
            foreach (string cell in line)
            {
                table.WriteField(cell);
            }

            table.NextRecord();
        }
    }

    private static string Number(double? value) =>
        value is double known ? (Math.Round(known, 1) + 0.0).ToString(CultureInfo.InvariantCulture) : "";

    /// <summary>A quote keeps a spreadsheet from running it as a formula.</summary>
    private static string Text(string text) => text is ['=' or '+' or '-' or '@', ..] ? $"'{text}" : text;
}

using QtPatch.Ecg;
using QtPatch.Results;

namespace QtPatch.Report;

/// <summary>The tables behind the first page: the whole period, and then each day.</summary>
internal static class FigureSections
{
    private const string NotMeasured = "Not measured";

    /// <summary>From this share of time measured, "None" needs no reservation.</summary>
    private const int NearlyAllPercent = 90;

    private const long DaysFromMs = 36 * 3_600_000;

    public static Markup DrawQt(ReportContent content) => new Markup()
        .Add($"<section class='whole'><h2>QT over the whole period</h2><div class='columns'>")
        .Add($"{Page.Table([], Times(content))}{Page.Table([], Medians(content.Statistics))}</div></section>");

    public static Markup DrawDays(ReportContent content)
    {
        if (content.Period.DurationMs < DaysFromMs)
        {
            return new Markup();
        }

        string[] headings =
        [
            "Day", "Measured", "Median QTc", "Highest", $"From {content.Info.Settings.AlertQtcMs}", "Rate", "Doses",
            "QT alerts", "Rhythm alerts", "Symptoms",
        ];
        IEnumerable<string[]> rows =
            content.Timeline.Days(content.Period).Select(day => Row(content, day.Name, day.Span));
        return new Markup().Add($"<section class='days'><h2>Day by day</h2>{Page.Table(headings, rows)}</section>");
    }

    /// <summary>A bound cannot show that QTc stayed under a limit, so only a measured QTc allows a "None".</summary>
    public static string NoneAsFarAsMeasured(ReportContent content) => content.Statistics.Windows.MeasuredMs switch
    {
        0 => NotMeasured,
        long measuredMs when content.Period.PercentOf(measuredMs) >= NearlyAllPercent => "None",
        long measuredMs => $"None in the {content.PercentOf(measuredMs)} measured",
    };

    private static IEnumerable<string[]> Times(ReportContent content)
    {
        Statistics statistics = content.Statistics;
        EcgSettings settings = statistics.Settings;
        (int borderlineMs, int prolongedMs) = settings.Limits();
        yield return ["Time measured", Share(statistics.Windows.MeasuredMs)];
        if (statistics.Windows.BoundMs > 0)
        {
            yield return ["Lower bound only, counted below", Share(statistics.Windows.BoundMs)];
        }

        yield return [$"QTc from {borderlineMs} ms (borderline)", From(borderlineMs)];
        yield return [$"QTc over {prolongedMs} ms (prolonged)", From(prolongedMs + 1)];
        yield return [$"QTc from {settings.AlertQtcMs} ms (alert)", From(settings.AlertQtcMs)];
        string risen =
            statistics.Baseline is { } baseline ? From(baseline.QtcMs + settings.AlertRiseMs) : "No baseline";
        yield return [$"Rise from {settings.AlertRiseMs} ms (alert)", risen];

        string From(int qtcMs) =>
            statistics.TimeMsFrom(qtcMs) is > 0 and long timeMs ? Share(timeMs) : NoneAsFarAsMeasured(content);

        string Share(long timeMs) => $"{Wording.Duration(timeMs)} ({content.PercentOf(timeMs)})";
    }

    private static IEnumerable<string[]> Medians(Statistics statistics)
    {
        WindowTotals windows = statistics.Windows;
        QtcEstimates estimates = windows.Estimates;
        (string Name, string? Value)[] rows =
        [
            ("Median QTc", Interval(windows.Qtc) ?? NotMeasured),
            ("Its change from baseline", windows.Qtc.WholeMedian is int medianMs && statistics.Baseline is { } baseline
                ? Wording.Change(new QtcValue(medianMs), baseline)
                : null),
            ("Median lower bound", windows.Bounds.WholeMedian is int boundMs ? $"at least {boundMs} ms" : null),
            ("Median best estimate", estimates.MedianMs is double estimateMs
                ? $"{Wording.Whole(estimateMs)} ms"
                : null),
            ("Median 90 % range", estimates.MedianMs is null
                ? null
                : Wording.QtcRange(estimates.LowMs, estimates.HighMs)),
            ("QTc less the wide QRS", Interval(windows.QtcLessWideQrs)),
            ("QTc by Bogossian", Interval(windows.AdjustedQtc)),
            ("Median QT", Interval(windows.Qt)),
            ("Median QRS", Interval(windows.Qrs)),
            ("Median PR", Interval(windows.Pr)),
        ];
        return rows.Where(row => row.Value is not null).Select(row => (string[])[row.Name, row.Value!]);

        static string? Interval(Histogram values) => values.WholeMedian is int ms ? $"{ms} ms" : null;
    }

    private static string[] Row(ReportContent content, string name, Period span)
    {
        const string Blank = "–";
        DayFigures day = content.Statistics.OfDay(span);
        return
        [
            name,
            Wording.Percent(span.PercentOf(day.MeasuredMs)),
            day.MedianQtcMs is int medianMs ? $"{medianMs}" : Blank,
            day.Highest is { } highest ? $"{(highest.IsBound ? "≥" : "")}{highest.Ms}" : Blank,
            day.OverLimitMs > 0 ? Wording.Duration(day.OverLimitMs) : day.MeasuredMs > 0 ? "None" : Blank,
            day.RateRange is var (lowest, highestBpm) ? Wording.Range(lowest, highestBpm) : Blank,
            .. ((int[])[day.Doses, day.QtAlerts, day.RhythmAlerts, day.Symptoms])
                .Select(count => count == 0 ? "" : $"{count}"),
        ];
    }
}

using QtPatch.Results;

namespace QtPatch.Report;

/// <summary>The row of figures under the findings. One that rests on little, or is old, is set in small type.</summary>
internal static class KeyFigures
{
    private const int CurrentForMs = 10 * 60_000;

    public static Markup Draw(ReportContent content)
    {
        var row = new Markup().Add($"<dl class='figures'>");
        foreach (Figure figure in Figures(content))
        {
            row.Add($"<div class='{(figure.IsSlight ? "slight" : "")}'><dt>{figure.Name}")
                .Add($"<dd>{figure.Value} <small>{figure.Unit}</small>");
            foreach (string note in figure.Notes.OfType<string>())
            {
                row.Add($"<dd class='about'>{note}");
            }

            row.Add($"</div>");
        }

        return row.Add($"</dl>");
    }

    private static IEnumerable<Figure> Figures(ReportContent content)
    {
        Statistics statistics = content.Statistics;
        WindowTotals windows = statistics.Windows;
        bool isSlight = content.IsSlight(windows.MeasuredMs + windows.BoundMs);
        if (windows.Latest is { } latest)
        {
            long ageMs = content.Period.ToMs - latest.TimeMs;
            bool isOld = ageMs > CurrentForMs;
            string when = isOld ? $"{Wording.Duration(ageMs)} before the end" : content.Timeline.Moment(latest.TimeMs);
            bool isWeak = isOld || (latest.Qtc.IsBound ? isSlight : content.IsSlight(windows.MeasuredMs));
            string unit = $"ms, {ClinicalWords.Of(statistics.LatestLevel)}";
            yield return new("Latest QTc", Number(latest.Qtc), unit, isWeak, RangeOf(latest), when);
            yield return Change(latest.Qtc, statistics.Baseline, isWeak);
        }
        else
        {
            yield return new("Latest QTc", "Not measured", "", IsSlight: true);
        }

        if (statistics.Highest is { } highest)
        {
            string? when = content.Exhibits.Highest is { } exhibit && exhibit.Qtc == highest
                ? content.Timeline.Moment(exhibit.TimeMs)
                : null;
            yield return new("Highest QTc", Number(highest), "ms", isSlight, when);
        }

        string measured = $"{content.PercentOf(windows.MeasuredMs)} of the time";
        if (windows.Qtc.WholeMedian is int medianMs)
        {
            yield return new("Median QTc", $"{medianMs}", "ms", content.IsSlight(windows.MeasuredMs), measured);
        }

        if (windows.MedianRateBpm is double rateBpm && statistics.RateRange is var (lowest, highestBpm))
        {
            long withRateMs =
                windows.Log.All.Where(window => window.RateBpm is not null).Sum(window => window.DurationMs);
            string? range = lowest == highestBpm ? null : Wording.Range(lowest, highestBpm);
            yield return new("Median rate", $"{Wording.Whole(rateBpm)}", "bpm", content.IsSlight(withRateMs), range);
        }
    }

    private static Figure Change(QtcValue latest, Baseline? baseline, bool isSlight)
    {
        const string Name = "Change from baseline";
        if (baseline is null)
        {
            return new(Name, "No baseline", "", IsSlight: true);
        }

        int changeMs = latest.Ms - baseline.QtcMs;
        return new(
            Name,
            (latest.IsBound ? "≥" : "") + Wording.WithSign(changeMs),
            $"ms, {Wording.WithSign(baseline.PercentOf(changeMs))} %",
            isSlight,
            $"Baseline QTc {baseline.QtcMs} ms, {Wording.SourceOf(baseline)}");
    }

    private static string Number(QtcValue qtc) => qtc.IsBound ? $"≥{qtc.Ms}" : $"{qtc.Ms}";

    private static string? RangeOf(QtcReading reading) => reading switch
    {
        { EstimateMs: null } => null,
        { Qtc.IsBound: true } =>
            $"Best estimate {reading.EstimateMs}; 90 % range {Wording.QtcRange(reading.LowMs, reading.HighMs)}",
        _ => $"90 % range {Wording.QtcRange(reading.LowMs, reading.HighMs)}",
    };

    private sealed record Figure(string Name, string Value, string Unit, bool IsSlight, params string?[] Notes);
}

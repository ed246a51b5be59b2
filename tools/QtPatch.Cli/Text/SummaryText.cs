using QtPatch.Ecg;
using QtPatch.Results;
using Spectre.Console;

namespace QtPatch.Cli;

/// <summary>Results in words, as Spectre.Console markup.</summary>
internal static class SummaryText
{
    private const int NotableRiseMs = 20;

    public static string Colour(QtcLevel level) => level switch
    {
        QtcLevel.Normal => "green",
        QtcLevel.Borderline => "yellow",
        QtcLevel.Prolonged => "red",
        _ => "grey",
    };

    public static string Clock(double seconds) =>
        $"{(int)seconds / 3600}:{(int)seconds / 60 % 60:00}:{(int)seconds % 60:00}";

    public static void Print(this Terminal terminal, Summary summary)
    {
        string duration = Wording.Duration((long)(summary.DurationS * 1000));
        string leads = string.Join(", ", summary.Leads).EscapeMarkup();
        string?[] parts =
        [
            Finding(summary),
            Interval("QT", summary.QtMs),
            Interval("QRS", summary.QrsMs),
            Range(summary),
            Change(summary),
            Interval("QTc less the wide QRS", summary.QtcLessWideQrsMs),
            Interval("PR", summary.PrMs),
            summary.HeartRateBpm is double rateBpm ? $"{Wording.Whole(rateBpm)} bpm" : null,
            summary.Paced ? "pacing spikes" : null,
            summary.PrematureBeats == 0 ? null : $"{summary.PrematureBeats} premature",
            summary.ShortRuns == 0 ? null : Wording.Count(summary.ShortRuns, "short run"),
            $"{summary.MeasuredBeats} of {summary.Beats} beats measured in {duration}",
            summary.NoSignalS < 1 ? null : $"{Wording.Duration((long)(summary.NoSignalS * 1000))} without signal",
            summary.Leads.Count == 1 ? $"lead: {leads}" : $"leads: {leads}",
            summary.IsOffline ? $"[yellow]by the {summary.Method} method, which is only for comparison[/]" : null,
        ];
        terminal.PrintMarkup($"[bold]{summary.Name.EscapeMarkup()}[/]: {string.Join("; ", parts.OfType<string>())}");
        foreach (AlertEpisode alert in summary.Statistics.Alerts)
        {
            string end = alert.EndMs is long endMs ? Clock(endMs / 1000.0) : "the end (still active)";
            string name = Wording.Of(alert.Alert, Detail(alert));
            terminal.PrintMarkup($"  [red]Alert: {name}[/], from {Clock(alert.StartMs / 1000.0)} to {end}");
        }
    }

    private static string Detail(AlertEpisode alert) => alert switch
    {
        { IsAboutQt: true } => alert.RaisedAt?.ToString() ?? "",
        { LengthMs: int lengthMs, Detail: "" } => Wording.Length(lengthMs),
        { LengthMs: int lengthMs } => $"{alert.Detail}, for {Wording.Length(lengthMs)}",
        _ => alert.Detail,
    };

    private static string Finding(Summary summary)
    {
        bool isGreenBesideAlert = summary.Level == QtcLevel.Normal && summary.Alerts.Count > 0;
        string level = $"[{(isGreenBesideAlert ? "default" : Colour(summary.Level))}]{Labels.Of(summary.Level)}[/]";
        string? median = Interval("QTc", summary.QtcMs) is { } measured
            ? $"{measured} ({level})"
            : Interval("QTc at least", summary.QtcAtLeastMs) is { } bound
                ? $"{bound} ({level}; {MainReason(summary)})"
                : null;

        // A median can hide an episode.
        QtcValue? highest = summary.Statistics.Highest;
        bool hasEpisode = highest?.Ms - (summary.QtcMs ?? summary.QtcAtLeastMs) >= NotableRiseMs;
        string episode = !hasEpisode ? "" : highest!.Value.IsBound ? $", at times {highest}" : $", up to {highest}";
        return (median ?? $"no QT was measured ({MainReason(summary)})") + episode
            + (summary.MayBeLong ? ", [yellow]may be long[/]" : "");
    }

    /// <summary>A strip is too short for the patch's alert, so the line itself says that the limit is passed.</summary>
    private static string? Change(Summary summary)
    {
        if (summary.Statistics.Baseline is not { } baseline)
        {
            return null;
        }

        string source = $"the baseline of {baseline.QtcMs} ms, {Wording.SourceOf(baseline).EscapeMarkup()}";
        if ((summary.QtcMs ?? summary.QtcAtLeastMs) is not double medianMs)
        {
            return $"not compared with {source}";
        }

        var median = new QtcValue(Wording.Whole(medianMs), IsBound: summary.QtcMs is null);
        string change = $"{Wording.Change(median, baseline)} from {source}";
        int limitMs = summary.Statistics.Settings.AlertRiseMs;
        return median.Ms - baseline.QtcMs >= limitMs ? $"[red]{change}: a rise of {limitMs} ms or more[/]" : change;
    }

    private static string? Range(Summary summary) => summary.QtcEstimateMs is double estimateMs
        ? (summary.QtcEstimateMs == summary.QtcMs ? "QTc" : $"best estimate {Wording.Whole(estimateMs)} ms,")
            + $" range {Wording.QtcRange(summary.QtcLowMs, summary.QtcHighMs)}"
        : null;

    private static string? Interval(string name, double? ms) =>
        ms is double known ? $"{name} {Wording.Whole(known)} ms" : null;

    private static string MainReason(Summary summary) =>
        summary.UnmeasuredS.Keys.Concat(summary.UnmeasuredBeats.Keys).FirstOrDefault() ?? "too short";
}

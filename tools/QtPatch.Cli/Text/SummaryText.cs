using QtPatch.Analysis;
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
            Interval("QTc less the wide QRS", summary.QtcLessWideQrsMs),
            Interval("PR", summary.PrMs),
            summary.HeartRateBpm is null ? null : $"{summary.HeartRateBpm:F0} bpm",
            summary.PrematureBeats == 0 ? null : $"{summary.PrematureBeats} premature",
            summary.ShortRuns == 0 ? null : Wording.Count(summary.ShortRuns, "short run"),
            $"{summary.MeasuredBeats} of {summary.Beats} beats measured in {duration}",
            summary.NoSignalS < 1 ? null : $"{Wording.Duration((long)(summary.NoSignalS * 1000))} without signal",
            summary.Leads.Count == 1 ? $"lead: {leads}" : $"leads: {leads}",
        ];
        terminal.PrintMarkup($"[bold]{summary.Name.EscapeMarkup()}[/]: {string.Join("; ", parts.OfType<string>())}");
        foreach (SummaryAlert alert in summary.Alerts)
        {
            string end = alert.EndS is double endS ? Clock(endS) : "the end";
            terminal.PrintMarkup(
                $"  [red]Alert: {Wording.Of(alert.Alert, alert.Detail)}[/], from {Clock(alert.StartS)} to {end}");
        }
    }

    private static string Finding(Summary summary)
    {
        bool isGreenBesideAlert = summary.Level == QtcLevel.Normal && summary.Alerts.Count > 0;
        string level = $"[{(isGreenBesideAlert ? "default" : Colour(summary.Level))}]{Labels.Of(summary.Level)}[/]";
        if (summary.QtcMs is null)
        {
            return summary.QtcAtLeastMs is null
                ? $"no QT was measured ({MainReason(summary)})"
                : $"{Interval("QTc at least", summary.QtcAtLeastMs)} ({level}; {MainReason(summary)})";
        }

        // A median can hide an episode.
        int? highestMs = summary.HighestQtcMs;
        string highest = highestMs - summary.QtcMs >= NotableRiseMs ? $", up to {highestMs} ms" : "";
        string bound = summary.QtcAtLeastMs - summary.QtcMs >= NotableRiseMs
            ? $", {Interval("at times at least", summary.QtcAtLeastMs)}"
            : "";
        return $"{Interval("QTc", summary.QtcMs)} ({level}){highest}{bound}";
    }

    // A half is rounded up, as in the report.
    private static string? Interval(string name, double? ms) =>
        ms is double known ? $"{name} {Math.Ceiling(known):F0} ms" : null;

    private static string MainReason(Summary summary) =>
        summary.UnmeasuredS.Keys.Concat(summary.UnmeasuredBeats.Keys).FirstOrDefault() ?? "too short";
}

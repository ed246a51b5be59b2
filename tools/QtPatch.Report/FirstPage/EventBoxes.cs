using QtPatch.Ecg;
using QtPatch.Results;

namespace QtPatch.Report;

/// <summary>A box for each kind of event: its count, its extremes, and a small strip of the worst.</summary>
internal static class EventBoxes
{
    private static readonly Alerts[] AlwaysShown = [Alerts.VentricularRhythm, Alerts.Pause, Alerts.SlowRate];

    public static Markup Draw(ReportContent content)
    {
        AlertGroup[] groups = [.. content.Statistics.AlertGroups];
        IEnumerable<Alerts> rhythms =
            AlwaysShown.Union(groups.Select(group => group.Alert).Where(alert => (alert & AlertGroups.Rhythm) != 0));
        Box[] boxes =
        [
            OfQt(content, [.. groups.Where(group => group.Episodes[0].IsAboutQt)]),
            .. rhythms.Select(alert => OfRhythm(content, alert, Array.Find(groups, group => group.Alert == alert))),
            OfEctopy(content.Statistics, content.Findings.OfType<Finding.PrematureBeats>().Any()),
            OfSymptoms(content.Statistics.Symptoms),
        ];

        // Boxes with a strip stand together, so that no row is half empty.
        var grid = new Markup().Add($"<section class='events' aria-label='Events'>");
        foreach (Box box in boxes.OrderBy(box => box.Strip is null))
        {
            grid.Add($"<div class='event {Labels.Of(box.Concern)}'><h2>{box.Title}</h2><p>{box.Text}</p>");
            if (box.Strip is { } strip)
            {
                string caption = $"{box.StripOf}, {Wording.Duration(strip.DurationMs)} from "
                    + content.Timeline.Moment(strip.StartMs);
                grid.Add($"{EcgPaper.DrawSmall(SignalSections.Cleaned(strip, content.Info), caption)}")
                    .Add($"<p class='scale'>{caption}</p>");
            }

            grid.Add($"</div>");
        }

        return grid.Add($"</section>");
    }

    private static Box OfQt(ReportContent content, AlertGroup[] groups)
    {
        const string Title = "QT alerts";
        Exhibit? highest = content.Exhibits.Highest;
        bool isSure = groups.Any(group => group.Alert != Alerts.MayBeLong);
        bool isTooShort = content.Period.DurationMs < 1000L * content.Info.Settings.AlertDelaySeconds;
        Box box = groups is []
            ? new(Title, isTooShort ? "Too short for an alert." : FigureSections.NoneAsFarAsMeasured(content))
            : new(Title, string.Join(' ', groups.Select(Describe)), isSure ? Concern.Danger : Concern.Caution);
        if (highest?.Strip is not null)
        {
            return box with { Strip = highest.Strip, StripOf = $"QTc {highest.Qtc}" };
        }

        AlertEpisode? worst = groups.SelectMany(group => group.Episodes)
            .Where(alert => content.Alerts.Of(alert)?.Ecgs is [_, ..]).MaxBy(alert => alert.Peak?.Ms);
        return worst is null ? box : box with { Strip = content.Alerts.Glance(worst), StripOf = "At an alert's start" };

        static string Describe(AlertGroup group) =>
            $"{ClinicalWords.Of(group.Alert)}: {group.Episodes.Count}, "
            + (group.Episodes.Count == 1 ? "for " : "longest ") + $"{Wording.Duration(group.LongestActiveMs)}.";
    }

    private static Box OfRhythm(ReportContent content, Alerts alert, AlertGroup? group)
    {
        EcgSettings settings = content.Info.Settings;
        string title = alert switch
        {
            Alerts.Pause => $"Pauses from {Wording.Length(settings.PauseMs)}",
            Alerts.SlowRate => $"Bradycardia under {settings.SlowRateBpm} bpm",
            _ => ClinicalWords.Of(alert),
        };
        if (group is null)
        {
            bool isTooShort = alert == Alerts.SlowRate && content.Period.DurationMs < 1000L * settings.SlowRateSeconds;
            return new Box(title, isTooShort ? "Too short for an alert." : NoneDetected(content));
        }

        (int rank, Strip? strip) = group.WorstFirst.Select(content.Alerts.Glance).Index()
            .FirstOrDefault(glance => glance.Item is not null);
        string worst = alert == Alerts.SlowRate ? "The slowest" : "The longest";
        return new Box(title, $"{ClinicalWords.FiguresOf(group, content.Period)}.", Concern.Danger)
        {
            Strip = strip,
            StripOf = group.Episodes.Count == 1 ? "ECG" : rank == 0 ? worst : "One of them",
        };
    }

    private static string NoneDetected(ReportContent content) => content.Statistics.WatchedMs switch
    {
        _ when content.Info.Method is not null => "Not looked for by this method.",
        0 => "Not watched.",
        long watchedMs => $"None detected in {Wording.Duration(watchedMs)} of ECG.",
    };

    private static Box OfEctopy(Statistics statistics, bool isNotable)
    {
        const string Title = "Premature beats, of any origin";
        Ectopy ectopy = statistics.Ectopy;
        if (ectopy.PrematureBeats == 0)
        {
            string none = $"None among {Wording.Count(statistics.BeatCount, "beat")}.";
            return new Box(Title, statistics.BeatCount == 0 ? "Not counted." : none);
        }

        string?[] parts =
        [
            $"{ectopy.PrematureBeats} of {statistics.BeatCount} "
            + $"({Wording.Percent(100.0 * ectopy.PrematureBeats / statistics.BeatCount)})",
            ectopy.InBigeminy == 0 ? null : $"{ectopy.InBigeminy} in bigeminy",
            ectopy.InTrigeminy == 0 ? null : $"{ectopy.InTrigeminy} in trigeminy",
            ectopy.Runs.Count == 0
                ? null
                : $"{Wording.Count(ectopy.Runs.Count, "short run")}, of up to {ectopy.Runs.Max(run => run.Beats)} "
                    + $"beats and {ectopy.Runs.Max(run => run.RateBpm)} bpm",
        ];
        return new Box(
            Title, $"{string.Join("; ", parts.OfType<string>())}.", isNotable ? Concern.Caution : Concern.None);
    }

    private static Box OfSymptoms(IReadOnlyList<Symptom> symptoms)
    {
        int serious = symptoms.Count(symptom => symptom.IsSerious);
        string count = serious == 0 ? $"{symptoms.Count} marked" : $"{symptoms.Count} marked, {serious} serious";
        string text = symptoms is [] ? "None marked." : $"{count}: {ClinicalWords.NamesOf(symptoms)}.";
        return new Box(
            "Symptoms", text, serious > 0 ? Concern.Danger : symptoms is [] ? Concern.None : Concern.Caution);
    }

    private sealed record Box(string Title, string Text, Concern Concern = Concern.None)
    {
        public Strip? Strip { get; init; }

        public string StripOf { get; init; } = "";
    }
}

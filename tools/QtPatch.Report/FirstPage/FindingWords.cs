using QtPatch.Ecg;
using QtPatch.Results;

namespace QtPatch.Report;

/// <summary>A finding as sentences. The first can stand alone, as a headline.</summary>
internal sealed class FindingWords(ReportContent content)
{
    private Statistics Statistics => content.Statistics;

    public string[] Of(Finding finding) => finding switch
    {
        Finding.Rhythm(_, AlertGroup group) =>
            [$"{ClinicalWords.Of(group.Alert)}: {ClinicalWords.FiguresOf(group, content.Period)}."],
        Finding.Qt qt => Of(qt),
        Finding.NoQt(QtStatus reason) => ["QT could not be measured.", $"The main reason: {Wording.Of(reason)}."],
        Finding.NoQt => ["QT could not be measured: there was no signal."],
        Finding.MayBeLong(int estimateMs) =>
            [$"QTc may be long: its best estimate is {estimateMs} ms.", "Check it with a 12-lead ECG."],
        Finding.TimeOverLimit(QtcLevel level, long timeMs) =>
            [$"QTc was {(level == QtcLevel.Prolonged ? "prolonged" : "borderline or more")} for {Time(timeMs)}."],
        Finding.Rise(_, long timeMs) =>
        [
            $"QTc was {Statistics.Settings.AlertRiseMs} ms or more over the baseline of "
            + $"{Statistics.Baseline?.QtcMs} ms for {Time(timeMs)}.",
        ],
        Finding.HighOverread(_, int qtcMs, QtcLevel level) =>
            [$"An overread with calipers gave a QTc of {qtcMs} ms ({ClinicalWords.Of(level)})."],
        Finding.Symptoms(Concern concern, var marked) =>
        [
            "The wearer marked "
            + Wording.Count(marked.Count, concern == Concern.Danger ? "serious symptom" : "symptom")
            + $": {ClinicalWords.NamesOf(marked)}.",
        ],
        Finding.PrematureBeats(long count, double percent, int runs) =>
        [
            $"{count} of {Statistics.BeatCount} beats were premature ({Wording.Percent(percent)})"
            + (runs == 0 ? "." : $", with {Wording.Count(runs, "short run")}."),
        ],
        Finding.UnusualRate(int lowest, int highest) => [$"The heart rate was {Wording.Range(lowest, highest)} bpm."],
        Finding.NotWatched(AlertEpisode alert) => [$"At the end: {Wording.Of(alert.Alert, alert.Detail)}."],
        Finding.LeftOut(_, Outside outside) => [Of(outside)],
        Finding.LaxSettings(var clauses) => [$"The patch was set to warn late: {string.Join("; ", clauses)}."],
        _ => throw new ArgumentOutOfRangeException(nameof(finding)),
    };

    private static string Time(long timeMs) => Wording.Duration(timeMs);

    private static string Of(Outside outside)
    {
        string[] events =
        [
            .. outside.Alerts.Where(alert => !alert.IsTechnical).CountBy(alert => alert.Alert)
                .Select(kind => $"{ClinicalWords.Of(kind.Key)}: {Wording.Count(kind.Value, "alert")}"),
            .. outside.SymptomCount == 0 ? [] : (string[])[Wording.Count(outside.SymptomCount, "symptom")],
        ];
        string opening = $"This report leaves out the first {Time(outside.DurationMs)} of the history";
        return events is []
            ? $"{opening}, with no heart alert or symptom."
            : $"{opening}, which has events ({string.Join("; ", events)}).";
    }

    private string[] Of(Finding.Qt qt)
    {
        string? alerts = (qt.AlertCount, qt.Highest) switch
        {
            (0, _) => null,
            (int count, _) when Statistics.Alerts.All(alert => !alert.IsAboutQt || alert.Alert == Alerts.MayBeLong) =>
                $"QTc may be long, which raised {Wording.Count(count, "alert")}: check it with a 12-lead ECG.",
            (int count, null) => $"QTc raised {Wording.Count(count, "alert")}.",
            (int count, var highest) => $"QTc reached {highest} and raised {Wording.Count(count, "alert")}.",
        };
        long measuredMs = Statistics.Windows.MeasuredMs;
        string? scarcity = Statistics.IsMostlyMeasured || measuredMs == 0
            ? null
            : $"Only {content.PercentOf(measuredMs)} of the time was measured.";
        (string? median, string? bound, string? noAlert) = (Median(qt), Bound(qt), NoAlert(qt));

        // A median from little, or one that the bounds overrule, must not be the headline.
        bool doBoundsLead = Statistics.Settings.LevelOf(new QtcValue(qt.BoundMs ?? 0)) == QtcLevel.Prolonged;
        string?[] sentences = qt switch
        {
            _ when doBoundsLead || median is null => [alerts, bound, noAlert, median, scarcity],
            { NoAlert: not null, Level: not QtcLevel.Prolonged } => [noAlert, median, bound, scarcity],
            _ when content.IsSlight(measuredMs) => [alerts, scarcity, median, noAlert, bound],
            _ => [alerts, median, noAlert, bound, scarcity],
        };
        return [.. sentences.OfType<string>()];
    }

    private string? Median(Finding.Qt qt)
    {
        if (qt.MedianMs is not int medianMs)
        {
            return null;
        }

        bool isByBounds = qt.Level == QtcLevel.Prolonged && Statistics.Settings.LevelOf(new(medianMs)) != qt.Level;
        string median = $"median QTc was {medianMs} ms ({ClinicalWords.Of(qt.Level)}"
            + (isByBounds ? " with the lower bounds counted in)" : ")");
        string quiet = qt is { AlertCount: 0, NoAlert: null } ? " and no QT alert was raised" : "";
        return qt.AlertCount > 0 ? $"The {median}." : $"Over {Time(content.Period.DurationMs)} the {median}{quiet}.";
    }

    private string? Bound(Finding.Qt qt)
    {
        if (qt.BoundMs is not int boundMs)
        {
            return null;
        }

        var bound = new QtcValue(boundMs, IsBound: true);
        bool isProlonged = Statistics.Settings.LevelOf(bound) == QtcLevel.Prolonged;
        return $"For {Time(Statistics.Windows.BoundMs)} the T wave's end was in doubt, and the median QTc was then "
            + (isProlonged ? $"{bound} (prolonged)." : $"{bound}, which does not rule out a long QT.");
    }

    private string? NoAlert(Finding.Qt qt)
    {
        EcgSettings settings = Statistics.Settings;
        string reached = $"QTc reached {qt.Highest}";
        string forLong = $"{reached}, and was {settings.AlertQtcMs} or more for "
            + Time(Statistics.TimeMsFrom(settings.AlertQtcMs));
        return qt.NoAlert switch
        {
            NoAlertReason.TooBrief => $"{reached}, but too briefly to raise an alert.",
            NoAlertReason.WideQrs => $"{forLong}, without an alert: that allows for the wide QRS.",
            NoAlertReason.OtherSettings => $"{forLong}, without an alert: the settings were changed since.",
            NoAlertReason.Unexplained => $"{forLong}, but no alert was received.",
            _ => null,
        };
    }
}

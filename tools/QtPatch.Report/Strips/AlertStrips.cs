using QtPatch.Ecg;
using QtPatch.Results;

namespace QtPatch.Report;

/// <summary>Chooses the lines of ECG that show an alert.</summary>
internal static class AlertStrips
{
    private const int LineMs = Strip.PrintedDurationMs;
    private const int MarginMs = 2_400;
    private const int GlanceMs = 10_000;

    /// <summary>Of a pause or a run, its onset and its end. Of the others, the time before the alert.</summary>
    public static List<(string Part, Strip Strip)> Lines(this AlertShelf shelf, AlertEpisode alert)
    {
        if (shelf.Of(alert) is not { Ecgs: [Strip first, ..] } kept)
        {
            return [];
        }

        List<(string Part, long FromMs)> wanted = [];
        if (alert.Alert == Alerts.SlowRate)
        {
            wanted.Add(("", alert.StartMs - LineMs));
        }
        else if (!alert.IsAboutQt)
        {
            (long onsetMs, long? endMs) = shelf.SpanOf(alert);
            long firstLineEndMs = onsetMs - MarginMs + LineMs;
            wanted.Add(("Onset", onsetMs - MarginMs));
            wanted.Add(endMs is long atMs && atMs + MarginMs > firstLineEndMs
                ? ("End", Math.Max(firstLineEndMs, atMs + MarginMs - LineMs))
                : ("", firstLineEndMs));
        }

        List<(string, Strip)> lines =
        [
            .. from line in wanted
               let strip = kept.Cut(line.FromMs)
               where strip is not null
               select (line.Part, strip),
        ];
        return lines is [] && first.Cut(first.StartMs) is { } asTaken ? [("", asTaken)] : lines;
    }

    /// <summary>One strip for the first page, which holds the whole of a pause if it can.</summary>
    public static Strip? Glance(this AlertShelf shelf, AlertEpisode alert)
    {
        Strip? whole = null;
        if (!alert.IsAboutQt && alert.Alert != Alerts.SlowRate)
        {
            int pauseMs = alert.Alert == Alerts.Pause ? alert.LengthMs ?? 0 : 0;
            int durationMs = Math.Clamp(pauseMs + (2 * MarginMs), GlanceMs, 2 * GlanceMs);
            whole = shelf.Of(alert)?.Cut(shelf.SpanOf(alert).OnsetMs - MarginMs, durationMs);
        }

        return whole ?? shelf.Lines(alert).Select(line => line.Strip).FirstOrDefault();
    }
}

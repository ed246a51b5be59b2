using QtPatch.Client;
using QtPatch.Ecg;
using QtPatch.Report;

namespace QtPatch.Companion;

/// <summary>
/// What the main screen may say. A value is here only while it is current; an old one is only in the age line.
/// </summary>
internal sealed record Reading(int? QtcMs, QtcLevel Level, int? RiseMs, int? RateBpm, string Age, string? Remark)
{
    /// <summary>A window comes every 15 s, so this allows one to be late.</summary>
    private const long CurrentMs = 40_000;

    /// <param name="latest">The newest window, measured or not, with its start in UTC.</param>
    /// <param name="status">Null when not connected.</param>
    public static Reading Of(QtWindow? latest, QtWindow? latestMeasured, PatchStatus? status, long nowMs)
    {
        QtWindow? current = status is not null && latest is not null && Math.Abs(nowMs - latest.EndMs()) <= CurrentMs
            ? latest
            : null;
        int? rateBpm = current is null ? null : Derived.RateBpm(current.RrMs).OrNull();
        if (current?.QtcMs.OrNull() is int qtcMs)
        {
            string age = $"Measured {Ago(nowMs - current.EndMs())}";
            return new Reading(qtcMs, current.Level, qtcMs - status!.BaselineQtcMs, rateBpm, age, RemarkOn(current));
        }

        string last = latestMeasured is null
            ? "Nothing has been measured yet"
            : $"The last was {latestMeasured.QtcMs} ms, {Ago(nowMs - latestMeasured.EndMs())}";
        return new Reading(null, QtcLevel.Unknown, null, rateBpm, last, null);
    }

    private static string Ago(long ageMs) => ageMs switch
    {
        < -CurrentMs => "before this phone's clock was put back",
        < 1000 => "just now",
        < 60_000 => $"{ageMs / 1000} s ago",
        _ => $"{Wording.Duration(ageMs / 60_000 * 60_000)} ago",
    };

    private static string? RemarkOn(QtWindow window) => window switch
    {
        { AdjustedQtcMs: not Measure.Absent } =>
            $"Wide beats lengthen QT. Allowing for that, QTc is {window.AdjustedQtcMs} ms.",
        _ when window.Notes.HasFlag(QtNotes.IrregularRhythm) => "The beats are uneven, so this is less certain.",
        _ => null,
    };
}

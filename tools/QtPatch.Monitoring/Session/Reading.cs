using QtPatch.Client;
using QtPatch.Ecg;
using QtPatch.Results;

namespace QtPatch.Monitoring;

/// <summary>
/// What the main screen may say. A value is here only while it is current; an old one is only in the age line.
/// </summary>
internal sealed record Reading(QtcValue? Qtc, QtcLevel Level, int? RiseMs, int? RateBpm, string Age, string? Remark)
{
    /// <summary>A window comes every 15 s, so this allows one to be late.</summary>
    private const long CurrentMs = 40_000;

    public int? PrMs { get; private init; }

    /// <summary>Between what values QTc very likely lies, in words; null if the patch cannot say.</summary>
    public string? Range { get; private init; }

    /// <summary>QTc is normal, but the rate or an alert says that all is not well. It is not shown in green.</summary>
    public bool IsOvershadowed { get; private init; }

    public string LevelText => this switch
    {
        { Qtc: null } => "No current reading",
        { Level: QtcLevel.Unknown } => "It may be longer",
        { IsOvershadowed: true } => "Within its limits",
        _ => Wording.Of(Level),
    };

    /// <param name="latest">The newest window, measured or not, with its start in UTC.</param>
    /// <param name="status">Null when not connected.</param>
    public static Reading Of(
        QtWindow? latest, QtWindow? latestMeasured, PatchStatus? status, EcgSettings settings, long nowMs)
    {
        if (status is null || latest is null || Math.Abs(nowMs - latest.EndMs()) > CurrentMs)
        {
            return new Reading(null, QtcLevel.Unknown, null, null, Last(latestMeasured, nowMs), null);
        }

        int? rateBpm = latest.RateBpm().OrNull();
        if (QtcValue.Of(latest) is not { } qtc)
        {
            return new Reading(null, QtcLevel.Unknown, null, rateBpm, Last(latestMeasured, nowMs), null)
            {
                Range = RangeOf(latest),
            };
        }

        var level = (QtcLevel)Math.Max((int)latest.Level, (int)settings.LevelOf(qtc));
        bool hasHeartAlert = (status.ActiveAlerts & ~AlertGroups.Technical) != 0;
        int? riseMs = qtc.IsBound ? null : qtc.Ms - status.BaselineQtcMs;
        return new Reading(qtc, level, riseMs, rateBpm, $"Measured {Ago(nowMs - latest.EndMs())}", RemarkOn(latest))
        {
            Range = RangeOf(latest),
            PrMs = latest.PrMs.OrNull(),
            IsOvershadowed = level == QtcLevel.Normal && (hasHeartAlert || Advice.ForRate(rateBpm) is not null),
        };
    }

    private static string? RangeOf(QtWindow window) => (window.QtcLowMs.OrNull(), window.QtcHighMs.OrNull()) switch
    {
        (int lowMs, int highMs) => $"Very likely between {lowMs} and {highMs}",
        (int lowMs, null) => $"Very likely {lowMs} or more",
        _ => null,
    };

    private static string Last(QtWindow? measured, long nowMs) => measured is null
        ? "Nothing has been measured yet"
        : $"The last was {QtcValue.Of(measured)}, {Ago(nowMs - measured.EndMs())}";

    private static string Ago(long ageMs) => ageMs switch
    {
        < -CurrentMs => "before this phone's clock was put back",
        < 1000 => "just now",
        < 60_000 => $"{ageMs / 1000} s ago",
        _ => $"{Wording.Duration(ageMs / 60_000 * 60_000)} ago",
    };

    private static string? RemarkOn(QtWindow window)
    {
        int? lessWideMs = window.QtcLessWideQrsMs.OrNull();
        (bool Holds, string Text)[] remarks =
        [
            (window.QtcMs == Measure.Absent, "The end of QT cannot be seen, so only its least value is known."),
            (lessWideMs is not null, $"Wide beats lengthen QT. Less their extra width, QTc is {lessWideMs} ms."),
            (window.Notes.HasFlag(QtNotes.Bigeminy), "Every second beat comes early, so this is less certain."),
            (window.Notes.HasFlag(QtNotes.IrregularRhythm), "The beats are uneven, so this is less certain."),
        ];
        string[] texts = [.. remarks.Where(remark => remark.Holds).Select(remark => remark.Text)];
        return texts.Length == 0 ? null : string.Join(' ', texts);
    }
}

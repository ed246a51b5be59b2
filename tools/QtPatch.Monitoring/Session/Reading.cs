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

    /// <summary>The range reaches the alert limit, or only a lower bound is known.</summary>
    public bool IsUnsure { get; private init; }

    public bool IsUneven { get; private init; }

    public string LevelText => this switch
    {
        { Qtc: null, IsUnsure: false } => "No current reading",
        { Level: QtcLevel.Unknown } => "QTc may be longer",
        { Level: QtcLevel.Normal } => "QTc in range",
        _ => Wording.Of(Level),
    };

    /// <param name="latest">The newest window, measured or not, with its start in UTC.</param>
    /// <param name="status">Null when not connected.</param>
    public static Reading Of(
        QtWindow? latest, QtWindow? latestMeasured, PatchStatus? status, EcgSettings settings, long nowMs)
    {
        // The last window is from before a pause or a run, and says nothing of it.
        if (status is null || latest is null || Math.Abs(nowMs - latest.EndMs()) > CurrentMs
            || (status.ActiveAlerts & AlertGroups.Urgent) != 0)
        {
            return new Reading(null, QtcLevel.Unknown, null, null, Last(latestMeasured, nowMs), null);
        }

        QtcValue? qtc = QtcValue.Of(latest);
        bool reachesLimit = latest.MayBeLong || settings.LevelWithinRange(
            QtcLevel.Normal, latest.QtcEstimateMs.OrNull(), latest.QtcHighMs.OrNull()) != QtcLevel.Normal;
        var level = (QtcLevel)Math.Max((int)latest.Level, (int)settings.LevelOf(qtc));
        return new Reading(
            qtc,
            qtc is null || (reachesLimit && level == QtcLevel.Normal) ? QtcLevel.Unknown : level,
            qtc is { IsBound: false, Ms: int qtcMs } ? qtcMs - status.BaselineQtcMs : null,
            latest.RateBpm().OrNull(),
            qtc is null ? Last(latestMeasured, nowMs) : $"Measured {Ago(nowMs - latest.EndMs())}",
            qtc is null ? null : RemarkOn(latest))
        {
            Range = RangeOf(latest),
            PrMs = latest.PrMs.OrNull(),
            IsUnsure = reachesLimit || qtc?.IsBound == true,
            IsUneven = latest.Notes.HasFlag(QtNotes.IrregularRhythm) || latest.Status == QtStatus.IrregularRhythm,
        };
    }

    public static string Ago(long ageMs) => ageMs switch
    {
        < -CurrentMs => "before this phone's clock was put back",
        < 1000 => "just now",
        < 60_000 => $"{ageMs / 1000} s ago",
        _ => $"{Wording.Duration(ageMs / 60_000 * 60_000)} ago",
    };

    private static string? RangeOf(QtWindow window) => (window.QtcLowMs.OrNull(), window.QtcHighMs.OrNull()) switch
    {
        (int lowMs, int highMs) => $"Very likely between {lowMs} and {highMs}",
        (int lowMs, null) => $"Very likely {lowMs} or more",
        _ => null,
    };

    private static string Last(QtWindow? measured, long nowMs) => measured is null
        ? "Nothing has been measured yet"
        : $"The last was {QtcValue.Of(measured)}, {Ago(nowMs - measured.EndMs())}";

    private static string? RemarkOn(QtWindow window)
    {
        int? lessWideMs = window.QtcLessWideQrsMs.OrNull();
        (bool Holds, string Text)[] remarks =
        [
            (window.QtcMs == Measure.Absent, "The end of QT cannot be seen, so only its least value is known."),
            (lessWideMs is not null, $"Wide beats lengthen QT. Less their extra width, QTc is {lessWideMs} ms."),
            (window.Notes.HasFlag(QtNotes.Paced), "A pacemaker is at work, and paced beats have a longer QT."),
            (window.Notes.HasFlag(QtNotes.Bigeminy), "Every second beat comes early, so this is less certain."),
            (window.Notes.HasFlag(QtNotes.IrregularRhythm), "The beats are uneven, so this is less certain."),
        ];
        string[] texts = [.. remarks.Where(remark => remark.Holds).Select(remark => remark.Text)];
        return texts.Length == 0 ? null : string.Join(' ', texts);
    }
}

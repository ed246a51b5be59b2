using QtPatch.Ecg;
using QtPatch.Results;

namespace QtPatch.Report;

/// <summary>Alerts in a clinician's words. <see cref="Wording"/> has the wearer's.</summary>
internal static class ClinicalWords
{
    public static string Of(Alerts alert) => alert switch
    {
        Alerts.LongQtc => "Long QTc",
        Alerts.QtcRise => "Rise of QTc",
        Alerts.MayBeLong => "Possible long QTc",
        Alerts.VentricularRhythm => "Ventricular tachycardia or fibrillation",
        Alerts.WideRhythm => "Slower wide-complex tachycardia",
        Alerts.Pause => "Pause",
        Alerts.SlowRate => "Bradycardia",
        _ => Wording.Of(alert),
    };

    public static string Of(QtcLevel level) =>
        level == QtcLevel.Unknown ? "uncertain" : Wording.Of(level).ToLowerInvariant();

    /// <summary>The event's own length where that is known. Otherwise it says that the time is the alert's.</summary>
    public static string LengthOf(AlertEpisode alert, Period period) => alert switch
    {
        { LengthMs: int lengthMs } => Wording.Length(lengthMs),
        { EndMs: null } => $"still active after {Wording.Duration(alert.ActiveMs(period))}",
        _ => $"alert for {Wording.Duration(alert.ActiveMs(period))}",
    };

    /// <summary>Such as "3 episodes; longest 14.2 s; fastest about 230 bpm".</summary>
    public static string FiguresOf(AlertGroup group, Period period)
    {
        AlertEpisode longest = group.Episodes.MaxBy(alert => alert.LengthMs ?? alert.ActiveMs(period))!;
        bool isOne = group.Episodes.Count == 1;
        (string rank, int? rateBpm) =
            group.Alert == Alerts.SlowRate ? ("slowest ", group.SlowestBpm) : ("fastest ", group.FastestBpm);
        string length = LengthOf(longest, period);
        return Wording.Count(group.Episodes.Count, "episode")
            + (isOne ? $"; {length}" : longest.LengthMs is null ? $"; longest: {length}" : $"; longest {length}")
            + (rateBpm is null ? "" : $"; {(isOne ? "" : rank)}about {rateBpm} bpm");
    }

    /// <summary>The wearer's names for them, without the notes that follow a colon.</summary>
    public static string NamesOf(IEnumerable<Symptom> symptoms) =>
        string.Join(", ", symptoms.Select(symptom => symptom.Text.Split(':')[0]).Distinct());
}

using QtPatch.Client;
using QtPatch.Ecg;
using QtPatch.Protocol;

namespace QtPatch.Companion;

/// <summary>What is the matter, and what the wearer can do about it. It never diagnoses.</summary>
internal sealed record Advice(string Title, string Text)
{
    public const string OnAlert = "Contact your doctor or clinic now, and ask before you change any medicine. "
        + "If you faint, feel dizzy or your heart races, call the emergency number.";

    private const int LowBatteryPercent = 15;
    private const string TellClinician = "If this goes on, show the report to your clinician.";

    /// <summary>The most pressing thing that the patch reports; null when all is well.</summary>
    public static Advice? For(PatchStatus status) => status switch
    {
        { State: PatchState.FrontEndFault } => new(
            "The patch cannot read its sensor", "It keeps trying. If this goes on, switch it off and on again."),
        { LeadsOffMask: not 0 } => For(QtStatus.LeadsOff),
        { OverRangeMask: not 0 } => For(QtStatus.OverRange),
        { Signal: QtStatus.LeadsOff or QtStatus.OverRange } => new("Contact is back", "A reading will follow shortly."),
        { Signal: not QtStatus.Measured } => For(status.Signal),
        { IsAlertBuilding: true, ActiveAlerts: Alerts.None } => new(
            "QTc is over an alert limit", "Rest for a few minutes. You will get an alert if it stays there."),
        { StorageFaults: not StorageFaults.None } => new(
            "The patch has a problem with its memory", "It still measures, but check its settings after a restart."),
        _ => null,
    };

    public static Advice? ForBattery(PatchStatus status) => status.BatteryPercent <= LowBatteryPercent
        ? new("The battery is low", "Take the patch off before you charge it.")
        : null;

    public static string NameOf(Protocol.Symptom symptom) => symptom switch
    {
        Protocol.Symptom.Palpitations => "Palpitations",
        Protocol.Symptom.Dizziness => "Dizziness",
        Protocol.Symptom.Fainting => "Fainting",
        Protocol.Symptom.ChestPain => "Chest pain",
        Protocol.Symptom.ShortOfBreath => "Short of breath",
        _ => "Something else",
    };

    private static Advice For(QtStatus status) => status switch
    {
        QtStatus.Starting => new("Getting the first reading", "Keep still for about half a minute."),
        QtStatus.LeadsOff => new("An electrode is loose", "Press each one firmly onto the skin, and check its wire."),
        QtStatus.OverRange => new("An electrode has poor contact", "It may have dried out. Replace it, on clean skin."),
        QtStatus.Noisy => new("The signal is noisy", "Sit still for a minute, away from chargers and power cords."),
        QtStatus.TooFewBeats => new("Too few clear beats", "Sit still for a minute, and check the electrodes."),
        QtStatus.RateTooHigh => new("Your heart is too fast to measure QT", "Rest. If it stays fast, seek help."),
        QtStatus.SmallQrs => new("The signal is weak", "Check where the electrodes sit, and move them further apart."),
        QtStatus.FlatT => new("The wave that ends QT is too flat", $"Try moving the electrodes. {TellClinician}"),
        QtStatus.TFusedWithP => new("One beat runs into the next", $"Rest for a few minutes. {TellClinician}"),
        QtStatus.SamplesLost => new("Some of the signal was lost", "The patch tries again by itself."),
        QtStatus.IrregularRhythm or QtStatus.Ectopic or QtStatus.BeforePremature => new(
            "The beats are too uneven to measure QT", $"Rest for a few minutes. {TellClinician}"),
        _ => new("QT cannot be measured just now", $"Check the electrodes. {TellClinician}"),
    };
}

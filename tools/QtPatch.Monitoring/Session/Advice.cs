using QtPatch.Client;
using QtPatch.Ecg;
using QtPatch.Protocol;
using QtPatch.Results;

namespace QtPatch.Monitoring;

/// <summary>Whom the wearer should ring.</summary>
internal enum Call
{
    Nobody,
    Clinic,
    Emergency,
}

/// <summary>What is the matter, and what the wearer can do about it. It gives no diagnosis and no dose.</summary>
internal sealed record Advice(string Title, string Text, Call Call = Call.Nobody)
{
    private const int HighestUnevenBpm = 100;
    private const string TellClinician = "If this goes on, show the report to your clinician.";
    private const string IfUnwell = "If you faint, feel dizzy or your heart races, call the emergency number.";

    public static Advice SeekHelp { get; } = new(
        "Seek help now",
        "Sit or lie down, and call the emergency number, or have someone call it. Do not drive.",
        Call.Emergency);

    public static Advice Overdue { get; } = new(
        "Contact with the patch is lost",
        "No alert can reach you. Bring the patch near, and check that it is on and charged.");

    public static Advice NotSaving { get; } = new(
        "New readings are not being saved",
        "Alerts still arrive, and the patch keeps the readings as long as it can. Free some space, and saving goes on "
        + "by itself.");

    public static Advice Trial { get; } = new(
        "This is a trial alert", "Nothing is wrong. A real alert would reach you in the same way.");

    public static Advice OutOfReach { get; } = new(
        "The patch is out of reach",
        "No alert can reach you until it is near again. If it is on, it still sounds by itself.");

    public static Advice NotConnected { get; } = new(
        "Not connected to your patch", "No alert can reach you until you connect.");

    public static Advice Borderline { get; } = new(
        "A little longer than usual", "Keep the patch on, and mention it when you next speak to your clinic.");

    public static Advice Prolonged { get; } = new(
        "Longer than it should be", $"Rest. If it stays so, tell your clinic today. {IfUnwell}", Call.Clinic);

    public static Advice Building { get; } = new(
        "QTc is over an alert limit", "Rest for a few minutes. You will get an alert if it stays there.");

    public static Advice Unsure { get; } = new(
        "A long QT cannot be ruled out just now",
        "The end of each beat is hard to see. Sit still for a few minutes. You will get an alert if this goes on.");

    public static Advice AwaitingReading { get; } = new("Waiting for a reading", "The next one comes within a minute.");

    public static Advice Stopped { get; } = new(
        "The patch has stopped", "Its battery is empty, and you are not being watched. Take it off, and charge it.");

    public static Advice DoubtfulBaseline { get; } = new(
        "Your baseline may be too high",
        "You began the medicine before the patch had learnt it, so a rise may go unnoticed. Ask your clinic for your "
        + "QTc from before the medicine, and enter it.",
        Call.Clinic);

    public static Advice NoBaseline { get; } = new(
        "The patch has not learnt your baseline",
        "A rise in QTc would go unnoticed. Ask your clinic for your usual QTc, and enter it in the app.",
        Call.Clinic);

    /// <param name="time">That of the next visit, in words.</param>
    public static Advice ForNap(string time) => new(
        "The patch is saving its battery",
        $"It is due to report on {time}, and at once for an alert. To wake it, hold its button for two seconds.");

    /// <summary>Each alert of the set, also one that this release has no name for.</summary>
    public static IEnumerable<Alerts> Each(Alerts alerts) =>
        Enumerable.Range(0, 32).Select(bit => (Alerts)(1 << bit)).Where(alert => (alerts & alert) != 0);

    /// <param name="start">The entry with which it started, which gives its reason.</param>
    public static Advice For(Alerts alert, DiaryEntry? start) => alert switch
    {
        _ when (alert & AlertGroups.Urgent) != 0 => new(
            Wording.Of(alert),
            "This can be dangerous, even if you feel well again. Sit or lie down, and call the emergency number now.",
            Call.Emergency),
        _ when (alert & AlertGroups.Rhythm) != 0 => new(
            Wording.Of(alert), $"Sit or lie down, and contact your doctor or clinic now. {IfUnwell}", Call.Clinic),
        Alerts.LongQtc or Alerts.QtcRise => new(
            Wording.Of(alert),
            $"Contact your doctor or clinic now, and ask before you change any medicine. {IfUnwell}",
            Call.Clinic),
        Alerts.MayBeLong => new(
            Wording.Of(alert),
            $"The patch cannot measure it for sure. Rest, and ask your clinic for a 12-lead ECG today. {IfUnwell}",
            Call.Clinic),
        Alerts.NotMeasuring => ForNotMeasuring(start?.Reason),
        Alerts.LowBattery => new(Wording.Of(alert), "The patch will stop soon. Take it off before you charge it."),
        Alerts.PatchFault => new(
            Wording.Of(alert),
            (start?.Fault == FaultCause.Flash ? "It cannot write to its memory" : "It keeps restarting")
            + ", so it may miss a danger. Charge it. If this comes again, tell your clinic today.",
            Call.Clinic),
        _ => new(
            "The patch has raised an alert",
            $"It is of a kind that is too new to be named here. Contact your doctor or clinic now. {IfUnwell}",
            Call.Clinic),
    };

    public static Advice? ForRate(int? rateBpm, bool isUneven) => rateBpm switch
    {
        > HighestUnevenBpm when isUneven => new(
            $"Your heart is fast and uneven, at {rateBpm}",
            $"The patch does not judge this rhythm. Rest. If it is new to you, tell your clinic today. {IfUnwell}",
            Call.Clinic),
        int bpm when !HeartRate.IsUsual(bpm) => new(
            $"Your heart rate is {bpm}", $"Rest. If it stays so, tell your clinic today. {IfUnwell}", Call.Clinic),
        _ => null,
    };

    /// <summary>Why QT is not being measured; null when it is.</summary>
    public static Advice? ForSignal(PatchStatus status) => status switch
    {
        { State: PatchState.Stopped } => Stopped,
        { State: PatchState.FrontEndFault } => new(
            "The patch cannot read its sensor", "It keeps trying. If this goes on, switch it off and on again."),
        { LeadsOffMask: not 0 } => For(QtStatus.LeadsOff),
        { OverRangeMask: not 0 } => For(QtStatus.OverRange),
        { Signal: QtStatus.LeadsOff or QtStatus.OverRange } => new("Contact is back", "A reading will follow shortly."),
        { Signal: not QtStatus.Measured } => For(status.Signal),
        _ => null,
    };

    /// <summary>All that the patch reports besides its alerts, the most pressing first.</summary>
    public static IEnumerable<Advice> For(PatchStatus status) =>
        new[] { ForSignal(status), ForLoad(status), For(status.StorageFaults) }.OfType<Advice>();

    private static Advice ForNotMeasuring(QtStatus? reason) => reason switch
    {
        QtStatus.NoBaseline => NoBaseline,
        QtStatus.LeadsOff or QtStatus.OverRange or QtStatus.NoEcg => new(
            Wording.Of(Alerts.NotMeasuring), $"You are not being watched. {For(reason.Value).Text}"),
        _ => new(
            Wording.Of(Alerts.NotMeasuring),
            $"A long QT would go unnoticed. Check the electrodes. {TellClinician}",
            Call.Clinic),
    };

    private static Advice? ForLoad(PatchStatus status) => status switch
    {
        { IsOverloaded: true } => new(
            "The patch cannot keep up", "It is losing part of the signal. Choose fewer leads in the settings."),
        { HasLoweredRate: true } => new(
            "The patch has lowered its sampling rate",
            "It could not hold the rate that was set, and goes on measuring at 200 Hz."),
        _ => null,
    };

    private static Advice? For(StorageFaults faults) => faults switch
    {
        StorageFaults.None => null,
        _ when (faults & ~StorageFaults.WriteFailed) != 0 => new(
            "The patch could not read all of its memory",
            "It still measures, but may have lost its settings, its baseline or an alert. Check the settings now."),
        _ => new(
            "The patch cannot write to its memory", "It still measures, but check its settings after a restart."),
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
        QtStatus.VentricularRhythm => new("A fast, wide rhythm was seen", $"Sit or lie down. {IfUnwell}", Call.Clinic),
        QtStatus.Pause => new("A pause in the heartbeat was seen", $"Sit or lie down. {IfUnwell}", Call.Clinic),
        QtStatus.TEndInDoubt => new(
            "The end of QT is in doubt",
            $"The wave has two endings, so QT may be longer than it seems. {TellClinician}"),
        QtStatus.SignalEnded => new("Measuring stopped before this reading was complete", "The next one will follow."),
        QtStatus.NoEcg => new("This signal is not an ECG", "An electrode may be moving. Check where each one sits."),
        QtStatus.ChangingT => new(
            "The wave that ends QT changes from beat to beat",
            $"The signal is clean, so this may come from your heart. If it goes on, tell your clinic today. {IfUnwell}",
            Call.Clinic),
        QtStatus.NoBaseline => NoBaseline,
        _ => new("QT cannot be measured just now", $"Check the electrodes. {TellClinician}"),
    };
}

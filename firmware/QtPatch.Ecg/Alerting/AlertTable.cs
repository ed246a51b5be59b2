namespace QtPatch.Ecg;

/// <summary>
/// How each alert treats the wearer: its urgency and so its sound, for how long a hold of the button or a phone quiets
/// it, whether it keeps the patch awake, and what makes it sound again early. The gravest come first.
/// </summary>
internal static class AlertTable
{
    private const int HalfMinute = 30;
    private const int TenMinutes = 10 * 60;
    private const int NearlyAnHour = 55 * 60;

    public static AlertRow[] NewRows() => new AlertRow[]
    {
        // A wearer who quiets these and then collapses must still be found.
        new(Alerts.VentricularRhythm, Urgency.Urgent, HalfMinute, Awake.UntilEnded),
        new(Alerts.Pause, Urgency.Urgent, HalfMinute, Awake.UntilEnded),

        // The value is the rate in bpm.
        new(Alerts.SlowRate, Urgency.Warning, TenMinutes, Awake.UntilEnded) { WorseBy = -5 },
        new(Alerts.WideRhythm, Urgency.Warning, TenMinutes, Awake.UntilEnded) { WorseBy = 20 },

        // The value is QTc in ms.
        new(Alerts.LongQtc, Urgency.Warning, NearlyAnHour, Awake.UntilEnded) { WorseBy = 30, WorseFrom = 550 },
        new(Alerts.QtcRise, Urgency.Warning, NearlyAnHour, Awake.UntilEnded) { WorseBy = 30 },
        new(Alerts.MayBeLong, Urgency.Advisory, NearlyAnHour, Awake.UntilEnded) { WorseBy = 30 },

        // The value counts the times that the rhythm has been lost from view, as when the electrodes come off.
        new(Alerts.NotMeasuring, Urgency.Technical, NearlyAnHour, Awake.UntilQuieted) { WorseBy = 1 },
        new(Alerts.PatchFault, Urgency.Technical, NearlyAnHour, Awake.Never),

        // The value is the charge in percent.
        new(Alerts.LowBattery, Urgency.Technical, NearlyAnHour, Awake.Never) { WorseBy = -5 },
    };
}

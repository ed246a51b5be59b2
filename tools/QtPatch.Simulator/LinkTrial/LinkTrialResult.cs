namespace QtPatch.Simulator;

/// <summary>The names are the keys that <c>qtpatch simulate --json</c> prints.</summary>
internal sealed class LinkTrialResult(Ledger ledger)
{
    /// <summary>Everything measured was stored once, in order and unchanged, or reported lost.</summary>
    public bool Exact => ledger.IsExact && ledger.Ecgs.IsExact;

    public double Hours { get; init; }

    public int BeatsMeasured => ledger.Beats.Measured;

    public int BeatsReceived => ledger.Beats.Received;

    public int BeatsReportedLost => ledger.Beats.ReportedLost;

    public int WindowsMeasured => ledger.Windows.Measured;

    public int WindowsReceived => ledger.Windows.Received;

    public int WindowsReportedLost => ledger.Windows.ReportedLost;

    public int AlertsMeasured => ledger.Alerts.Measured;

    public int AlertsReceived => ledger.Alerts.Received;

    public int AlertsReportedLost => ledger.Alerts.ReportedLost;

    public int EcgsKept => ledger.Ecgs.Kept;

    public int EcgsReceived => ledger.Ecgs.Received;

    public int EcgsReportedLost => ledger.Ecgs.ReportedLost;

    public int Duplicates => Sum(tally => tally.Duplicates) + ledger.Ecgs.Duplicates;

    public int OutOfOrder => Sum(tally => tally.OutOfOrder);

    public int Altered => Sum(tally => tally.Altered) + ledger.Ecgs.Altered;

    public int Disconnects { get; init; }

    /// <summary>Those that the firmware made to get back within reach, and those that ended a sleep.</summary>
    public int RadioRestarts { get; init; }

    public int HalfMadeConnections { get; init; }

    public int AddressChanges { get; init; }

    /// <summary>Other phones that connected, and stayed for as long as they could.</summary>
    public int Strangers { get; init; }

    /// <summary>Each is a time at which no alert would have arrived until the wearer had acted.</summary>
    public int PasskeysTyped { get; init; }

    public long Notifications { get; init; }

    public long NotificationsDropped { get; init; }

    public long NotificationsRefused { get; init; }

    /// <summary>
    /// From the chain's decision to the app, of the alerts that found the phone connected and not disturbed.
    /// </summary>
    public double? SlowestAlertS { get; init; }

    public int FlashChanges { get; init; }

    public int LostSamples { get; init; }

    public int LostSamplesToRadioRestarts { get; init; }

    /// <summary>Those that neither the flash nor a restart of the radio explains.</summary>
    public int LostSamplesOutsideFlash { get; init; }

    private int Sum(Func<Tally, int> count) =>
        count(ledger.Beats) + count(ledger.Windows) + count(ledger.Alerts) + count(ledger.Notices);
}

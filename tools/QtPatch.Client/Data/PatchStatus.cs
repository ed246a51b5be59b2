using QtPatch.Ecg;
using QtPatch.Hal;
using QtPatch.Protocol;

namespace QtPatch.Client;

/// <summary>The patch's condition at one moment.</summary>
public sealed record PatchStatus
{
    public uint RecordingId { get; init; }

    /// <summary>Device time.</summary>
    public long TimeMs { get; init; }

    public DateTimeOffset Utc { get; init; }

    public PatchState State { get; init; }

    public FrontEndFault FrontEndFault { get; init; }

    /// <summary>A bit for each lead that has a loose electrode.</summary>
    public int LeadsOffMask { get; init; }

    /// <summary>A bit for each lead that is beyond the front end's range.</summary>
    public int OverRangeMask { get; init; }

    /// <summary>That the latest window was measured, or why not.</summary>
    public QtStatus Signal { get; init; }

    public Alerts ActiveAlerts { get; init; }

    /// <summary>The active alerts that date from before the patch's restart, until it has measured a QTc.</summary>
    public Alerts UnconfirmedAlerts { get; init; }

    /// <summary>QTc is over a limit, but not yet for long enough.</summary>
    public bool IsAlertBuilding { get; init; }

    public int? BaselineQtcMs { get; init; }

    public int? BatteryPercent { get; init; }

    /// <summary>Samples that the patch was too late to read, in this recording.</summary>
    public uint LostSamples { get; init; }

    /// <summary>Within the last minute the patch has been too slow for its work, and has lost many samples.</summary>
    public bool IsOverloaded { get; init; }

    /// <summary>The patch could not hold the rate that was set, and has gone back to 200 Hz.</summary>
    public bool HasLoweredRate { get; init; }

    public ResetCause ResetCause { get; init; }

    public StorageFaults StorageFaults { get; init; }

    /// <summary>Beats, windows and events that have yet to arrive: the progress of catching up.</summary>
    public int WaitingEntries { get; init; }

    /// <summary>The patch's own buzzer is warning the wearer.</summary>
    public bool IsSounding { get; init; }

    /// <summary>Stored ECGs that have yet to arrive. Stay connected until this is 0.</summary>
    public int WaitingEcgs { get; init; }

    /// <summary>ECGs of this recording for which the patch had no room, being full of ones as urgent or more.</summary>
    public int LostEcgs { get; init; }

    /// <summary>In saver mode, if the radio goes off once the phone has caught up: for how long at most.</summary>
    public TimeSpan? ComingNap { get; init; }

    internal static PatchStatus From(StatusRecord record, DateTimeOffset utc, int waitingEntries) => new()
    {
        RecordingId = (uint)record.RecordingId,
        TimeMs = record.TimeMs,
        Utc = utc,
        State = record.State,
        FrontEndFault = record.FrontEndFault,
        LeadsOffMask = record.LeadsOffMask,
        OverRangeMask = record.OverRangeMask,
        Signal = record.Signal,
        ActiveAlerts = record.ActiveAlerts,
        UnconfirmedAlerts = record.UnconfirmedAlerts,
        IsAlertBuilding = record.IsAlertBuilding,
        BaselineQtcMs = record.BaselineQtcMs == Measure.Absent ? null : record.BaselineQtcMs,
        BatteryPercent = record.BatteryPercent == StatusRecord.BatteryUnknown ? null : record.BatteryPercent,
        LostSamples = (uint)record.LostSamples,
        IsOverloaded = record.IsOverloaded,
        HasLoweredRate = record.HasLoweredRate,
        ResetCause = record.ResetCause,
        StorageFaults = record.StorageFaults,
        WaitingEntries = waitingEntries,
        IsSounding = record.IsSounding,
        WaitingEcgs = record.WaitingEcgs,
        LostEcgs = record.LostEcgs,
        ComingNap = record.IsAboutToNap ? TimeSpan.FromSeconds(record.LongestSilenceSeconds) : null,
    };
}

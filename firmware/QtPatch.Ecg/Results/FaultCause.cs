namespace QtPatch.Ecg;

/// <summary>Why <see cref="Alerts.PatchFault"/> started. The numbers are sent and stored, and never change.</summary>
public enum FaultCause
{
    None = 0,

    /// <summary>The patch has restarted three times without a steady run between.</summary>
    Restarts = 1,

    /// <summary>A write to the flash has failed, so a restart could lose the baseline or an alert.</summary>
    Flash = 2,
}

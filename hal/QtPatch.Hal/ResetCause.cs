namespace QtPatch.Hal;

/// <summary>Why the firmware started. The numbers are sent to the phone, so they never change.</summary>
public enum ResetCause
{
    Unknown = 0,
    PowerOn = 1,

    /// <summary>The reset button, a debugger or a new deployment.</summary>
    Requested = 2,

    /// <summary>An unexpected exception, or a panic of the runtime.</summary>
    Crash = 3,
    Watchdog = 4,
    Brownout = 5,
}

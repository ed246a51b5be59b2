namespace QtPatch.Hal;

/// <summary>Restarts a board whose loop has hung. The next start has <see cref="ResetCause.Watchdog"/>.</summary>
public interface IWatchdog
{
    /// <summary>The loop calls this about once a second. Half a minute without a call is a hang.</summary>
    void Feed();
}

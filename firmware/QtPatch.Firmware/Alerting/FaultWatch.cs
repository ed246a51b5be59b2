using QtPatch.Ecg;

namespace QtPatch.Firmware;

/// <summary>
/// The rule for <see cref="Alerts.PatchFault"/>. Each restart drops what was counted towards an alert, and without its
/// flash the patch would also lose the baseline.
/// </summary>
internal sealed class FaultWatch
{
    /// <summary>Longer than the slowest rule takes, and than the trend waits between two writes.</summary>
    private const int SteadyMs = 35 * 60_000;

    private readonly AlertBoard _board;
    private readonly Flash _flash;
    private readonly RestartFile _restarts;
    private readonly BaselineChanges _baseline;
    private long _steadyAtMs;

    public FaultWatch(AlertBoard board, Flash flash, RestartFile restarts, BaselineChanges baseline, long startTimeMs)
    {
        _board = board;
        _flash = flash;
        _restarts = restarts;
        _baseline = baseline;
        _steadyAtMs = startTimeMs + SteadyMs;
    }

    public FaultCause Cause { get; private set; }

    /// <summary>Returns whether the alert has just started or ended.</summary>
    public bool Judge(long nowMs)
    {
        bool isSteady = nowMs >= _steadyAtMs;
        if (isSteady)
        {
            _steadyAtMs = nowMs + SteadyMs;
            _restarts.Clear();
            _baseline.SaveAgainIfFailed();
        }

        if (_flash.HasFailed)
        {
            _flash.HasFailed = false;
            _steadyAtMs = nowMs + SteadyMs;
            return Start(FaultCause.Flash);
        }

        return _restarts.HasTooMany ? Start(FaultCause.Restarts) : isSteady && _board.Set(Alerts.PatchFault, false);
    }

    private bool Start(FaultCause cause)
    {
        Cause = cause;
        return _board.Set(Alerts.PatchFault, true);
    }
}

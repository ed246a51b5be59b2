using QtPatch.Ecg;
using QtPatch.Protocol;

namespace QtPatch.Firmware;

/// <summary>
/// Applies the rules for the technical alerts, and reports what they change. It runs on the clock and not on the
/// chain's results, so it also speaks when none come.
/// </summary>
internal sealed class Supervisor
{
    private const int TicksPerStep = MonitoringWatch.StepMs / 1000;

    private readonly AlertBoard _board;
    private readonly MonitoringWatch _monitoring;
    private readonly FaultWatch _faults;
    private readonly BatteryGauge _battery;
    private readonly IEcgListener _listener;
    private readonly IPacer _pacer;
    private readonly AlertChange _change = new() { QtcMs = Measure.Absent };
    private int _tick;

    public Supervisor(
        AlertBoard board,
        MonitoringWatch monitoring,
        FaultWatch faults,
        BatteryGauge battery,
        IEcgListener listener,
        IPacer pacer)
    {
        _board = board;
        _monitoring = monitoring;
        _faults = faults;
        _battery = battery;
        _listener = listener;
        _pacer = pacer;
    }

    /// <summary>Once a second while awake. No rule is in a hurry, so they take turns.</summary>
    public void Tick(long nowMs)
    {
        _board.Tick(nowMs);
        _pacer.Pace();
        if (_tick == 0 && _faults.Judge(nowMs))
        {
            Report(Alerts.PatchFault, nowMs);
        }
        else if (_tick == 1 && _monitoring.Judge(nowMs))
        {
            Report(Alerts.NotMeasuring, nowMs);
        }

        _tick = (_tick + 1) % TicksPerStep;
        _pacer.Pace();
        if (_battery.TryRead(nowMs) && JudgeBattery())
        {
            Report(Alerts.LowBattery, nowMs);
        }
    }

    private bool JudgeBattery()
    {
        _pacer.Pace();
        _board.Follow(Alerts.LowBattery, _battery.Percent);
        return (_battery.IsLow || _battery.HasRecovered) && _board.Set(Alerts.LowBattery, _battery.IsLow);
    }

    private void Report(Alerts alert, long nowMs)
    {
        _pacer.Pace();
        bool isActive = _board.IsActive(alert);
        bool hasPercent = alert == Alerts.LowBattery && _battery.Percent != StatusRecord.BatteryUnknown;
        _change.TimeMs = nowMs;
        _change.Alert = alert;
        _change.Started = isActive;
        _change.Reason = alert == Alerts.NotMeasuring && isActive ? _monitoring.Reason : QtStatus.Measured;
        _change.Fault = alert == Alerts.PatchFault && isActive ? _faults.Cause : FaultCause.None;
        _change.BatteryPercent = hasPercent ? _battery.Percent : Measure.Absent;
        _listener.OnAlert(_change);
    }
}

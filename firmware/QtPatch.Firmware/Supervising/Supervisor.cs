using QtPatch.Ecg;
using QtPatch.Protocol;

namespace QtPatch.Firmware;

/// <summary>
/// Owns the two alerts that say the wearer is not being watched, or soon will not be. It runs on the clock and not on
/// the chain's results, so it also speaks when none come.
/// </summary>
internal sealed class Supervisor
{
    private readonly PatchSettings _settings;
    private readonly StatusRecord _status;
    private readonly Recorder _recorder;
    private readonly BatteryGauge _battery;
    private readonly IPacer _pacer;
    private readonly AlertChange _change = new() { QtcMs = Measure.Absent };

    public Supervisor(Recording recording, Recorder recorder, BatteryGauge battery, IPacer pacer)
    {
        _settings = recording.Settings.Current;
        _status = recording.Status;
        _recorder = recorder;
        _battery = battery;
        _pacer = pacer;
    }

    /// <summary>Once a second while awake.</summary>
    public void Tick(long nowMs)
    {
        MeasuringWatch measuring = _recorder.Measuring;
        if (measuring.Tick(_status.Signal))
        {
            Set(Alerts.NotMeasuring, false, nowMs);
        }
        else if (measuring.IsOverdue(nowMs, _settings.NotMeasuringMinutes))
        {
            Set(Alerts.NotMeasuring, true, nowMs);
        }

        _pacer.Pace();
        _battery.Tick(nowMs, _settings.LowBatteryPercent);
        if (_battery.IsLow || _battery.HasRecovered)
        {
            Set(Alerts.LowBattery, _battery.IsLow, nowMs);
        }
    }

    private void Set(Alerts alert, bool isActive, long nowMs)
    {
        if (isActive == ((_status.ActiveAlerts & alert) != 0))
        {
            return;
        }

        bool hasReason = alert == Alerts.NotMeasuring && isActive;
        bool hasPercent = alert == Alerts.LowBattery && _status.BatteryPercent != StatusRecord.BatteryUnknown;
        _change.TimeMs = nowMs;
        _change.Alert = alert;
        _change.Started = isActive;
        _change.Reason = hasReason ? _recorder.Measuring.MainReason : QtStatus.Measured;
        _change.BatteryPercent = hasPercent ? _status.BatteryPercent : Measure.Absent;
        _pacer.Pace();
        _recorder.OnAlert(_change);
    }
}

using QtPatch.Hal;
using QtPatch.Protocol;

namespace QtPatch.Firmware;

/// <summary>Estimates the charge from the cell's voltage, once a minute.</summary>
internal sealed class BatteryGauge
{
    private const int IntervalMs = 60_000;

    // A typical lithium-polymer discharge at light load, as two lines that meet where the curve flattens.
    private const int EmptyMillivolts = 3400;
    private const int KneeMillivolts = 3700;
    private const int FullMillivolts = 4180;
    private const int KneePercent = 15;

    private readonly IBattery _battery;
    private readonly IRadio _radio;
    private readonly StatusRecord _status;
    private readonly Outbox _outbox;
    private long _nextReadingMs;

    public BatteryGauge(IBattery battery, IRadio radio, StatusRecord status, Outbox outbox)
    {
        _battery = battery;
        _radio = radio;
        _status = status;
        _outbox = outbox;
    }

    public void Tick(long nowMs)
    {
        if (nowMs < _nextReadingMs)
        {
            return;
        }

        _nextReadingMs = nowMs + IntervalMs;
        int millivolts = _battery.ReadMillivolts();
        if (millivolts <= 0)
        {
            _status.BatteryPercent = StatusRecord.BatteryUnknown;
            return;
        }

        int percent = PercentOf(millivolts);
        _outbox.IsBatteryDue |= percent != _status.BatteryPercent;
        _outbox.Battery[0] = (byte)percent;
        _status.BatteryPercent = percent;
        _radio.SetBatteryPercent(percent);
    }

    private static int PercentOf(int millivolts) => millivolts switch
    {
        <= EmptyMillivolts => 0,
        < KneeMillivolts => KneePercent * (millivolts - EmptyMillivolts) / (KneeMillivolts - EmptyMillivolts),
        < FullMillivolts =>
            KneePercent + ((100 - KneePercent) * (millivolts - KneeMillivolts) / (FullMillivolts - KneeMillivolts)),
        _ => 100,
    };
}

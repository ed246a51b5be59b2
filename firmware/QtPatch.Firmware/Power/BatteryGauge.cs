using QtPatch.Hal;
using QtPatch.Protocol;

namespace QtPatch.Firmware;

/// <summary>Estimates the charge from the cell's voltage, and says when it is low and when it is empty.</summary>
internal sealed class BatteryGauge
{
    private const int IntervalMs = 60_000;
    private const int LowIntervalMs = 10_000;

    // The radio and the buzzer pull the voltage down for a moment, so one low reading says little.
    private const int ReadingsToBelieve = 3;
    private const int RecoveryPercent = 10;

    // No board runs on less, so it is being fed from USB and has no cell, or no divider.
    private const int NoCellMillivolts = 2500;

    // A typical lithium-polymer discharge at light load, as two lines that meet where the curve flattens.
    private const int EmptyMillivolts = 3400;
    private const int KneeMillivolts = 3700;
    private const int FullMillivolts = 4180;
    private const int KneePercent = 15;

    private readonly IBattery _battery;
    private readonly IRadio _radio;
    private readonly PatchSettings _settings;
    private readonly StatusRecord _status;
    private readonly Outbox _outbox;
    private long _nextReadingMs;
    private int _lowReadings;
    private int _emptyReadings;

    public BatteryGauge(IBattery battery, IRadio radio, PatchSettings settings, StatusRecord status, Outbox outbox)
    {
        _battery = battery;
        _radio = radio;
        _settings = settings;
        _status = status;
        _outbox = outbox;
    }

    public int Percent => _status.BatteryPercent;

    public bool IsLow => _lowReadings >= ReadingsToBelieve;

    public bool IsEmpty => _emptyReadings >= ReadingsToBelieve;

    /// <summary>The last reading was well over the low limit, or found no cell to warn about.</summary>
    public bool HasRecovered { get; private set; }

    /// <summary>Returns whether a reading was due.</summary>
    public bool TryRead(long nowMs)
    {
        if (nowMs < _nextReadingMs)
        {
            return false;
        }

        int lowPercent = _settings.LowBatteryPercent;
        int millivolts = _battery.ReadMillivolts();
        bool hasCell = millivolts >= NoCellMillivolts;
        int percent = hasCell ? PercentOf(millivolts) : StatusRecord.BatteryUnknown;
        _lowReadings = percent <= lowPercent ? _lowReadings + 1 : 0;
        _emptyReadings = hasCell && millivolts <= EmptyMillivolts ? _emptyReadings + 1 : 0;
        HasRecovered = percent >= lowPercent + RecoveryPercent;
        _nextReadingMs = nowMs + (_lowReadings == 0 ? IntervalMs : LowIntervalMs);
        if (hasCell)
        {
            _outbox.IsBatteryDue |= percent != _status.BatteryPercent;
            _outbox.Battery[0] = (byte)percent;
            _radio.SetBatteryPercent(percent);
        }

        _status.BatteryPercent = percent;
        return true;
    }

    /// <summary>For a stopped patch. A cell recovers a little at rest, but only a charge takes it so far.</summary>
    public bool CanResume(long nowMs)
    {
        if (nowMs < _nextReadingMs)
        {
            return false;
        }

        bool isCharged = _battery.ReadMillivolts() >= KneeMillivolts;
        _nextReadingMs = isCharged ? nowMs : nowMs + LowIntervalMs;
        return isCharged;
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

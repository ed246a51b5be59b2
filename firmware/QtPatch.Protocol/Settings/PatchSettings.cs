using QtPatch.Ecg;

namespace QtPatch.Protocol;

/// <summary>Everything that a phone can set.</summary>
public sealed class PatchSettings
{
    public EcgSettings Ecg { get; set; } = new();

    public PatchMode Mode { get; set; }

    /// <summary>So long without a QTc or a bound on it starts <see cref="Alerts.NotMeasuring"/>.</summary>
    public int NotMeasuringMinutes { get; set; } = 10;

    /// <summary>At or under this charge, <see cref="Alerts.LowBattery"/> starts.</summary>
    public int LowBatteryPercent { get; set; } = 15;

    public BuzzerMode Buzzer { get; set; }
}

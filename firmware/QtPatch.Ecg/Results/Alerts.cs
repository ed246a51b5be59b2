using System;

namespace QtPatch.Ecg;

/// <summary>The alerts, as a set. The bits are sent and stored in one byte, so they never change.</summary>
[Flags]
public enum Alerts
{
    None = 0,

    /// <summary>QTc is at or over <see cref="EcgSettings.AlertQtcMs"/>.</summary>
    LongQtc = 1,

    /// <summary>QTc is <see cref="EcgSettings.AlertRiseMs"/> or more over the baseline.</summary>
    QtcRise = 2,

    /// <summary>A fast, wide or disorganised rhythm: tachycardia, torsades, flutter or fibrillation.</summary>
    VentricularRhythm = 4,

    /// <summary>No beat for <see cref="EcgSettings.PauseMs"/>, while the leads have contact.</summary>
    Pause = 8,

    /// <summary>The rate has stayed under <see cref="EcgSettings.SlowRateBpm"/>.</summary>
    SlowRate = 16,

    /// <summary>For many minutes there has been neither a QTc nor a lower bound on it.</summary>
    NotMeasuring = 32,

    LowBattery = 64,
}

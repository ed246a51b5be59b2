using System;

namespace QtPatch.Ecg;

/// <summary>The alerts, as a set. The bits are sent and stored, so they never change.</summary>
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

    /// <summary>The patch cannot watch the rhythm, cannot rule a long QT out, or has learnt no baseline.</summary>
    NotMeasuring = 32,

    LowBattery = 64,

    /// <summary>A long QT has been likely enough for two minutes, although it could not be measured for sure.</summary>
    MayBeLong = 128,

    /// <summary>The patch keeps restarting or cannot write its flash, so it may lose what an alert needs.</summary>
    PatchFault = 256,

    /// <summary>Wide beats that are unlike the wearer's own have come at about 120 bpm or more for 20 s.</summary>
    WideRhythm = 512,
}

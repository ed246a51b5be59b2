using System;

namespace QtPatch.Ecg;

/// <summary>The two alerts, as a set.</summary>
[Flags]
public enum Alerts
{
    None = 0,

    /// <summary>QTc is at or over <see cref="EcgSettings.AlertQtcMs"/>.</summary>
    LongQtc = 1,

    /// <summary>QTc is <see cref="EcgSettings.AlertRiseMs"/> or more over the baseline.</summary>
    QtcRise = 2,
}

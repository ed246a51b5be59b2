namespace QtPatch.Ecg;

/// <summary>One alert starting or ending. A value that does not belong to the alert is absent.</summary>
public sealed class AlertChange
{
    /// <summary>When it was decided. For a QT alert, that is the end of a window.</summary>
    public long TimeMs { get; set; }

    public Alerts Alert { get; set; }

    public bool Started { get; set; }

    /// <summary>For the QT alerts; <see cref="Measure.Absent"/> in the others.</summary>
    public int QtcMs { get; set; }

    /// <summary>Absent until a baseline is learnt or set.</summary>
    public int BaselineQtcMs { get; set; } = Measure.Absent;

    /// <summary>At the start of a ventricular rhythm or a slow rate.</summary>
    public int RateBpm { get; set; } = Measure.Absent;

    /// <summary>At the start of <see cref="Alerts.NotMeasuring"/>: the reason that took the most time.</summary>
    public QtStatus Reason { get; set; }

    /// <summary>For <see cref="Alerts.LowBattery"/>.</summary>
    public int BatteryPercent { get; set; } = Measure.Absent;

    /// <summary>At the start of <see cref="Alerts.PatchFault"/>.</summary>
    public FaultCause Fault { get; set; }

    /// <summary>
    /// How long a pause (R to R) or a run itself has lasted: so far at the start of its alert, and in all at the end.
    /// Of several pauses in one alert, the end gives the longest.
    /// </summary>
    public int LengthMs { get; set; } = Measure.Absent;
}

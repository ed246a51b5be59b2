namespace QtPatch.Ecg;

/// <summary>One alert starting or ending.</summary>
public sealed class AlertChange
{
    /// <summary>The end of the window that decided it.</summary>
    public long TimeMs { get; set; }

    public Alerts Alert { get; set; }

    public bool Started { get; set; }

    public int QtcMs { get; set; }

    /// <summary>Absent until a baseline is learnt or set.</summary>
    public int BaselineQtcMs { get; set; } = Measure.Absent;
}

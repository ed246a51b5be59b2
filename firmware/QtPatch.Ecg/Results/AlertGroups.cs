namespace QtPatch.Ecg;

/// <summary>The <see cref="Alerts"/> by what they are about, and by how soon they need an answer.</summary>
public static class AlertGroups
{
    public const Alerts Qt = Alerts.LongQtc | Alerts.QtcRise | Alerts.MayBeLong;

    public const Alerts Rhythm = Alerts.VentricularRhythm | Alerts.Pause | Alerts.SlowRate | Alerts.WideRhythm;

    /// <summary>The wearer may be in danger this minute.</summary>
    public const Alerts Urgent = Alerts.VentricularRhythm | Alerts.Pause;

    /// <summary>About the patch and not the heart: the wearer is not being watched, or soon will not be.</summary>
    public const Alerts Technical = Alerts.NotMeasuring | Alerts.LowBattery | Alerts.PatchFault;
}

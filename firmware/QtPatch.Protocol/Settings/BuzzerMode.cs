namespace QtPatch.Protocol;

/// <summary>Which alerts the patch itself sounds. All of them reach the phone, whatever is chosen.</summary>
public enum BuzzerMode
{
    AllAlerts = 0,

    /// <summary>A ventricular rhythm and a pause.</summary>
    UrgentOnly = 1,
    Off = 2,
}

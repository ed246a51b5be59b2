namespace QtPatch.Ecg;

/// <summary>A QTc against the limits for the wearer's sex.</summary>
public enum QtcLevel
{
    Unknown = 0,
    Normal = 1,
    Borderline = 2,
    Prolonged = 3,
}

namespace QtPatch.Ecg;

/// <summary>Selects the QTc limits.</summary>
public enum Sex
{
    Unknown = 0,
    Male = 1,
    Female = 2,
}

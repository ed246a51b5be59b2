namespace QtPatch.Ecg;

/// <summary>How QT is corrected for heart rate.</summary>
public enum QtcFormula
{
    Fridericia = 0,
    Bazett = 1,
    Framingham = 2,
    Hodges = 3,
}

namespace QtPatch.Ecg;

/// <summary>The mains hum to reject. Naming one frequency widens its notch.</summary>
public enum Mains
{
    Both = 0,
    Hz50 = 1,
    Hz60 = 2,
}

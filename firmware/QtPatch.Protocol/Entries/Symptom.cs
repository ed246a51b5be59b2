namespace QtPatch.Protocol;

/// <summary>What the wearer felt. The numbers are sent and stored, so they never change.</summary>
public enum Symptom
{
    Other = 0,
    Palpitations = 1,
    Dizziness = 2,
    Fainting = 3,
    ChestPain = 4,
    ShortOfBreath = 5,
}

using Felt = QtPatch.Protocol.Symptom;

namespace QtPatch.Monitoring;

/// <summary>A symptom's text begins with its name. Histories hold these words, so they never change.</summary>
internal static class Symptoms
{
    public const string ByButton = "Marked with the patch's button";

    private static readonly Felt[] Serious = [Felt.Fainting, Felt.ChestPain, Felt.ShortOfBreath];

    public static string NameOf(Felt symptom) => symptom switch
    {
        Felt.Palpitations => "Palpitations",
        Felt.Dizziness => "Dizziness",
        Felt.Fainting => "Fainting",
        Felt.ChestPain => "Chest pain",
        Felt.ShortOfBreath => "Short of breath",
        _ => "Something else",
    };

    public static bool Names(string? text, Felt symptom) =>
        text?.StartsWith(NameOf(symptom), StringComparison.Ordinal) == true;

    public static bool IsSerious(string? text) => Serious.Any(symptom => Names(text, symptom));
}

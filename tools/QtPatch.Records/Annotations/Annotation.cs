namespace QtPatch.Records;

/// <summary>A mark in a WFDB annotation file.</summary>
/// <param name="Symbol">PhysioNet's mnemonic: N is a normal beat, t a T peak, ( and ) a wave's onset and end.</param>
/// <param name="Number">For ( and ), by convention, the wave: 0 is P, 1 is QRS, 2 is T.</param>
public readonly record struct Annotation(double Seconds, char Symbol, int Channel, int Number)
{
    /// <summary>For ~, a change in signal quality, a bit for each noisy signal; -1 if none can be read.</summary>
    public int Subtype { get; init; }

    /// <summary>Null if the mark has none. For +, it names the rhythm that begins, such as "(VT" or "(N".</summary>
    public string? Text { get; init; }

    public bool IsBeat => "NLRBAaJSVrFejnE/fQ?".Contains(Symbol);
}

namespace QtPatch.Ecg;

/// <summary>What a piece of signal says about one claim, such as that QTc is long.</summary>
internal enum Verdict
{
    Unknown,
    For,
    Against,
}

namespace QtPatch.Protocol;

/// <summary>
/// A record with some bytes of a stored ECG. The command that asks for them has the same two fields as its start, and
/// its result has the ECG's length in place of the offset.
/// </summary>
internal static class EcgPart
{
    public const int NumberAt = 0;
    public const int OffsetAt = 2;
    public const int BytesAt = 4;

    /// <summary>No ECG has this number.</summary>
    public const int NoEcg = 0;
}

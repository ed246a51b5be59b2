namespace QtPatch.Firmware;

/// <summary>Who holds the radio's one connection, in order of trust.</summary>
internal enum Visitor
{
    Nobody,

    /// <summary>Someone who has proven nothing yet.</summary>
    Stranger,

    /// <summary>A phone that has paired with the passkey, just now or as a bond.</summary>
    Paired,

    /// <summary>A phone that has proven the key.</summary>
    Keyed,
}

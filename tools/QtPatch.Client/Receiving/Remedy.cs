namespace QtPatch.Client;

/// <summary>What a record shows the connection must do.</summary>
internal enum Remedy
{
    None,

    /// <summary>Entries are missing.</summary>
    Resume,

    /// <summary>The patch has begun another recording.</summary>
    Synchronize,
}

namespace QtPatch.Client;

/// <summary>What a record shows the connection must do.</summary>
internal enum Remedy
{
    None,

    /// <summary>Entries are missing.</summary>
    Resume,

    /// <summary>The patch has begun another recording.</summary>
    Synchronize,

    /// <summary>A stored ECG is waiting, or a part of one is missing.</summary>
    AskForEcg,

    /// <summary>The last ECG is safe in the store.</summary>
    ReleaseEcg,
}

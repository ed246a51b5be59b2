namespace QtPatch.Protocol;

internal enum RecordType
{
    Answer = 1,
    Status = 2,
    Entries = 3,
    Loss = 4,

    /// <summary>As <see cref="Entries"/>, but a copy of the newest entry, sent ahead of the backlog.</summary>
    LiveEntry = 5,
    Waveform = 6,
    EcgPart = 10,
}

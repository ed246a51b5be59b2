namespace QtPatch.Protocol;

/// <summary>Why the patch refused a command, which then changed nothing.</summary>
public enum CommandError
{
    None = 0,
    UnsupportedVersion = 1,
    UnknownCommand = 2,
    WrongLength = 3,
    InvalidValue = 4,

    /// <summary>The patch has restarted or been erased since the phone learnt the recording's id.</summary>
    WrongRecording = 5,

    /// <summary>What was asked for does not exist yet.</summary>
    NotAvailable = 6,

    /// <summary>The change could not be written to flash.</summary>
    StorageFailed = 7,

    /// <summary>Only from firmware 0.1.0: the averaged beat is being made anew. Ask again in a second.</summary>
    Busy = 8,

    /// <summary>The command is taken only over the keyed link.</summary>
    NeedsKey = 9,
}

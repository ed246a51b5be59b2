namespace QtPatch.Firmware;

internal enum GateEvent
{
    /// <summary>The radio has nothing more. Only then is it safe to send, since the phone may have changed.</summary>
    None,

    /// <summary>Something came that needs no more work.</summary>
    Ignored,

    /// <summary>One write too many that proved nothing. It was dropped unread, and is no reason to hurry.</summary>
    Refused,

    /// <summary>A phone has come or gone, or begun a new session. What was under way is dropped.</summary>
    NewVisitor,

    /// <summary><see cref="Gate.Command"/> holds a command to obey.</summary>
    Command,
}

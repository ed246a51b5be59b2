namespace QtPatch.Hal;

public enum RadioEvent
{
    None = 0,
    Connected = 1,

    /// <summary>This connection is encrypted with a key that came from the passkey, just now or as a bond.</summary>
    Authenticated = 2,

    /// <summary>Pairing ended in any other way, which includes encryption without a passkey.</summary>
    PairingFailed = 3,

    /// <summary>The phone wrote to the command characteristic.</summary>
    Command = 4,
    Disconnected = 5,
}

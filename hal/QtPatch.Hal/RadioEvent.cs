namespace QtPatch.Hal;

/// <summary>
/// The events of a connection come in any order, except that <see cref="Disconnected"/> is the last. A connection that
/// fails during set-up has neither that nor <see cref="Connected"/>.
/// </summary>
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

    /// <summary>Someone, paired or not, wrote to the keyed link's command characteristic.</summary>
    KeyedCommand = 6,
}

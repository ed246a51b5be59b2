namespace QtPatch.Client;

/// <summary>
/// The passkey was wrong, pairing was cancelled, or the patch is refusing it. On the keyed link: the patch has another
/// key.
/// </summary>
public sealed class PairingException(string message, Exception? cause = null) : Exception(message, cause);

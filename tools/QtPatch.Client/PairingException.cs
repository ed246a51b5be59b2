namespace QtPatch.Client;

/// <summary>
/// The passkey was wrong, pairing was cancelled, or the patch is refusing it after repeated failures.
/// </summary>
public sealed class PairingException(string message, Exception? cause = null) : Exception(message, cause);

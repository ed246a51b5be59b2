namespace QtPatch.Receiver;

/// <summary>This computer's Bluetooth cannot be used until somebody mends it. The message says what is wrong.</summary>
internal sealed class NoBluetoothException(string message, Exception? cause = null) : IOException(message, cause);

using QtPatch.Protocol;

namespace QtPatch.Client;

/// <summary>
/// One patch's passkey link on the platform's Bluetooth API; <see cref="PatchService"/> has the UUIDs. The events may
/// come on any thread, and the client never has two writes under way. New apps want <see cref="IKeyedTransport"/>.
/// </summary>
public interface IPatchTransport
{
    /// <summary>
    /// A notification of the records characteristic, in the order received. The client keeps the array.
    /// </summary>
    event Action<byte[]>? Received;

    event Action? Disconnected;

    /// <summary>Connects, reads the version characteristic, which pairs, and subscribes to the records.</summary>
    /// <exception cref="PairingException">Pairing failed. After any other exception, a retry may help.</exception>
    Task ConnectAsync(CancellationToken cancellation);

    /// <summary>Writes to the commands characteristic, with response.</summary>
    Task WriteAsync(byte[] command);

    /// <summary>Does nothing when not connected.</summary>
    Task DisconnectAsync();
}

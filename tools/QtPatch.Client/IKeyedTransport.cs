using QtPatch.Protocol;

namespace QtPatch.Client;

/// <summary>
/// One patch's two keyed characteristics on the platform's Bluetooth API; <see cref="PatchService"/> has the UUIDs. It
/// only carries bytes: the client does the handshake and the encryption. The events may come on any thread, and the
/// client never has two writes under way.
/// </summary>
public interface IKeyedTransport
{
    /// <summary>
    /// A notification of the keyed records characteristic, in the order received. The client keeps the array.
    /// </summary>
    event Action<byte[]>? Received;

    event Action? Disconnected;

    /// <summary>Connects and subscribes to the keyed records. It must not pair, nor read anything that would.</summary>
    /// <exception cref="PairingException">The patch has no keyed link. After any other, a retry may help.</exception>
    Task ConnectKeyedAsync(CancellationToken cancellation);

    /// <summary>Writes at most 20 bytes to the keyed commands characteristic, with response.</summary>
    Task WriteAsync(byte[] command);

    /// <summary>Does nothing when not connected.</summary>
    Task DisconnectAsync();
}

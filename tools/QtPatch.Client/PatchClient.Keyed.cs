using QtPatch.Protocol;

namespace QtPatch.Client;

// The keyed link, and the commands that the patch takes over it alone.
public sealed partial class PatchClient
{
    /// <summary>
    /// The key in use, or null on the passkey link. It changes with <see cref="ReplaceKeyAsync"/>, and then needs to
    /// be stored.
    /// </summary>
    public PatchKey? Key => (_transport as KeyedTransportAdapter)?.Key;

    /// <summary>A client that proves the key from the patch's label, and so never needs anybody to type.</summary>
    /// <inheritdoc cref="PatchClient(IPatchTransport, Func{PatchBatch, Task}, string?, TimeProvider?)"/>
    public static PatchClient WithKey(
        IKeyedTransport transport,
        PatchKey key,
        Func<PatchBatch, Task> store,
        string? checkpoint = null,
        TimeProvider? time = null) =>
        new(new KeyedTransportAdapter(transport, key, time ?? TimeProvider.System), store, checkpoint, time);

    /// <summary>
    /// Shuts out every phone that has the old key, and deletes the bonds. This connection goes on. Put the new key
    /// somewhere safe first: if no answer comes, the patch may have either, and <see cref="Key"/> shows which after
    /// the next connection.
    /// </summary>
    public async Task ReplaceKeyAsync(PatchKey newKey)
    {
        KeyedTransportAdapter link =
            _transport as KeyedTransportAdapter ?? throw new PatchException(CommandError.NeedsKey);
        link.AlsoTry(newKey);
        await SendAsync(Opcode.ReplaceKey, newKey.Bytes);
        link.Confirm(newKey);
    }

    /// <summary>
    /// Names a key that the patch may have in place of <see cref="Key"/>, such as one that an earlier client sent and
    /// got no answer to. The next connection shows which it has. On the passkey link this does nothing.
    /// </summary>
    public void AlsoTry(PatchKey key) => (_transport as KeyedTransportAdapter)?.AlsoTry(key);

    /// <summary>Whether the patch also lets in a phone that pairs with its passkey.</summary>
    public async Task<bool> ReadPasskeyLinkAsync() => (await SendAsync(Opcode.ReadPasskeyLink, [], 1))[0] != 0;

    /// <summary>Off, only the key gets in, and the standard Heart Rate and Battery services fall silent.</summary>
    public Task SetPasskeyLinkAsync(bool isOn) => SendAsync(Opcode.SetPasskeyLink, [isOn ? (byte)1 : (byte)0]);
}

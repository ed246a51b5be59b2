using System.Security.Cryptography;

namespace QtPatch.Link.Tests;

/// <summary>The keyed link's examples in docs/protocol.md. If one of these fails, released clients would too.</summary>
public class HandshakePageTests
{
    private static readonly Dictionary<string, byte[]> Examples = DocExamples.In("protocol.md");

    private readonly VirtualTime _time = new(new VirtualClock());

    [Fact]
    public void The_key_has_the_text_shown_and_the_page_has_the_uuids() => Assert.All(
        [new PatchKey(Examples["key"]).Text, PatchService.KeyedRecordsUuid, PatchService.KeyedCommandsUuid],
        text => Assert.Contains(text, DocExamples.Read("docs/protocol.md"), StringComparison.Ordinal));

    /// <summary>Follows the page's words with .NET's own primitives, and none of our code.</summary>
    [Fact]
    public void The_steps_on_the_page_give_its_bytes()
    {
        byte[] salt = [.. Examples["hello"][1..], .. Examples["challenge"][1..12]];
        byte[] secrets = HKDF.DeriveKey(HashAlgorithmName.SHA256, Examples["key"], 72, salt, [.. "QtPatch keyed 1"u8]);
        byte[] Seal(byte[] keys, byte number, byte[] text, int tagBytes)
        {
            using var aes = Aes.Create();
            aes.Key = keys[..16];
            byte[] nonce = [number, .. new byte[11]];
            byte[] stream = aes.EncryptEcb([.. nonce, 0, 0, 0, 1, .. nonce, 0, 0, 0, 2], PaddingMode.None);
            byte[] ciphertext = [.. text.Zip(stream, (first, second) => (byte)(first ^ second))];
            byte[] tag = HMACSHA256.HashData(keys[16..32], (byte[])[.. nonce, .. ciphertext]);
            return [(byte)(0x80 + number), .. ciphertext, .. tag[..tagBytes]];
        }

        Assert.Equal(Examples["secrets"], secrets);
        Assert.Equal(Examples["challenge"][12..], secrets[64..]);
        Assert.Equal(Examples["sealed-command"], Seal(secrets[32..], 0, Examples["write-settings"][1..], 8));
        Assert.Equal(Examples["sealed-frame"], Seal(secrets, 0, [0, .. Examples["written"]], 4));
        Assert.Equal(
            [.. Examples["first-part"][1..], .. Examples["last-part"][1..]],
            Seal(secrets[32..], 1, Examples["resume"][1..], 8));
    }

    [Fact]
    public async Task The_client_writes_and_reads_the_packets_shown()
    {
        var patch = new RecordedPatch();
        var link = new KeyedTransportAdapter(patch, new PatchKey(Examples["key"]), _time, new FixedRandom("hello", 1));
        List<byte[]> frames = [];
        link.Received += frames.Add;

        await link.ConnectAsync(CancellationToken.None);
        await link.WriteAsync(Examples["write-settings"]);
        patch.Notify(Examples["sealed-frame"]);
        await link.WriteAsync(Examples["resume"]);

        Assert.Equal(Shown("hello", "sealed-command", "first-part", "last-part"), patch.Writes);
        Assert.Equal([1, 0, 0, .. Examples["written"]], Assert.Single(frames));
    }

    [Fact]
    public void The_patch_reads_and_notifies_the_packets_shown()
    {
        VirtualBoard board = new Rig(Rig.Hasty()).Board;
        var relay = new Relay(new VirtualPhone(board.Radio));
        Dictionary<string, byte[]> files = DocExamples.In("storage.md");
        board.Flash.Files["key.0"] = files["key.0"];
        board.Flash.Files.Remove("key.1");
        board.Crypto = new FixedRandom("challenge", 0);
        board.Restart();

        board.Complete(relay.ConnectKeyedAsync(CancellationToken.None));
        foreach (byte[] packet in Shown("hello", "sealed-command"))
        {
            board.Complete(relay.WriteAsync(packet));
            board.RunFor(TimeSpan.FromSeconds(0.5));
        }

        Assert.Equal(Shown("challenge", "sealed-frame"), relay.Notifications);
    }

    private static byte[][] Shown(params string[] names) => [.. names.Select(name => Examples[name])];

    /// <summary>Its random bytes are those of an example.</summary>
    private sealed class FixedRandom(string example, int from) : ICrypto
    {
        private readonly PortableCrypto _real = new();

        public byte[] EncryptBlocks(byte[] key, byte[] blocks, int length) => _real.EncryptBlocks(key, blocks, length);

        public byte[] Hmac(byte[] key, byte[] message, int length) => _real.Hmac(key, message, length);

        public void FillRandom(byte[] bytes) => Array.Copy(Examples[example], from, bytes, 0, bytes.Length);
    }

    private sealed class RecordedPatch : IKeyedTransport
    {
        public event Action<byte[]> Received;

        public event Action Disconnected;

        public List<byte[]> Writes { get; } = [];

        public void Notify(byte[] packet) => Received(packet);

        public Task ConnectKeyedAsync(CancellationToken cancellation) => Task.CompletedTask;

        public Task WriteAsync(byte[] command)
        {
            Writes.Add(command);
            if (command[0] == Packet.Hello)
            {
                Notify(Examples["challenge"]);
            }

            return Task.CompletedTask;
        }

        public Task DisconnectAsync()
        {
            Disconnected();
            return Task.CompletedTask;
        }
    }
}

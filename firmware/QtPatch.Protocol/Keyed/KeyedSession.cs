using System;
using QtPatch.Hal;

namespace QtPatch.Protocol;

/// <summary>
/// What both ends derive from the patch's key and their two nonces. The patch proves the key with its challenge, and
/// the phone with its first command.
/// </summary>
internal sealed class KeyedSession
{
    private const int ProofAt = 4 * Packet.KeyBytes;

    /// <summary>"QtPatch keyed 1" in ASCII.</summary>
    private static readonly byte[] Info =
    {
        0x51, 0x74, 0x50, 0x61, 0x74, 0x63, 0x68, 0x20, 0x6B, 0x65, 0x79, 0x65, 0x64, 0x20, 0x31,
    };

    /// <summary>For frames and then for commands, a key that encrypts and one that tags. Then the proof.</summary>
    private readonly byte[] _secrets;

    /// <param name="challenge">Only its nonce is read.</param>
    public KeyedSession(ICrypto crypto, byte[] key, byte[] hello, byte[] challenge)
    {
        byte[] nonces = new byte[Packet.PhoneNonceBytes + Packet.PatchNonceBytes];
        Array.Copy(hello, Packet.BodyAt, nonces, 0, Packet.PhoneNonceBytes);
        Array.Copy(challenge, Packet.BodyAt, nonces, Packet.PhoneNonceBytes, Packet.PatchNonceBytes);
        _secrets = Hkdf.Derive(crypto, key, nonces, Info, ProofAt + Packet.ProofBytes);
        Frames = new PacketCipher(crypto, KeyAt(0), KeyAt(1), Packet.FrameTagBytes, Frame.MaxBytes - Frame.CarryAt);
        Commands = new PacketCipher(
            crypto, KeyAt(2), KeyAt(3), Packet.CommandTagBytes, Command.MaxBytes - Command.TokenAt);
    }

    /// <summary>From the patch to the phone.</summary>
    public PacketCipher Frames { get; }

    /// <summary>From the phone to the patch.</summary>
    public PacketCipher Commands { get; }

    public void WriteProof(byte[] challenge) =>
        Array.Copy(_secrets, ProofAt, challenge, Packet.ProofAt, Packet.ProofBytes);

    public bool IsProvenBy(byte[] challenge) =>
        Secrets.AreEqual(_secrets, ProofAt, challenge, Packet.ProofAt, Packet.ProofBytes);

    private byte[] KeyAt(int index)
    {
        byte[] key = new byte[Packet.KeyBytes];
        Array.Copy(_secrets, index * Packet.KeyBytes, key, 0, Packet.KeyBytes);
        return key;
    }
}

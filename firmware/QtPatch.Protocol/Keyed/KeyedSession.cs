using System;
using QtPatch.Ecg;
using QtPatch.Hal;

namespace QtPatch.Protocol;

/// <summary>
/// What both ends derive from the patch's key and their two nonces. The patch proves the key with its challenge, and
/// the phone with its first command.
/// </summary>
internal sealed class KeyedSession
{
    private const int ProofAt = 2 * PacketCipher.KeysBytes;

    /// <summary>From the patch to the phone.</summary>
    public readonly PacketCipher Frames;

    /// <summary>From the phone to the patch.</summary>
    public readonly PacketCipher Commands;

    /// <summary>"QtPatch keyed 1" in ASCII.</summary>
    private static readonly byte[] Info =
    {
        0x51, 0x74, 0x50, 0x61, 0x74, 0x63, 0x68, 0x20, 0x6B, 0x65, 0x79, 0x65, 0x64, 0x20, 0x31,
    };

    /// <summary>For frames and then for commands, a key that encrypts and one that tags. Then the proof.</summary>
    private readonly byte[] _secrets = new byte[ProofAt + Packet.ProofBytes];

    private readonly byte[] _nonces = new byte[Packet.PhoneNonceBytes + Packet.PatchNonceBytes];
    private readonly Hkdf _hkdf;

    /// <summary>Call <see cref="Derive"/> before any other use.</summary>
    /// <param name="pacer">Null on a phone.</param>
    public KeyedSession(ICrypto crypto, IPacer? pacer = null)
    {
        _hkdf = new Hkdf(crypto, pacer, Info);
        Frames = new PacketCipher(crypto, pacer, Packet.FrameTagBytes, Frame.MaxBytes - Frame.CarryAt);
        Commands = new PacketCipher(crypto, pacer, Packet.CommandTagBytes, Command.MaxBytes - Command.TokenAt);
    }

    /// <summary>Makes this the session of that handshake. Of the challenge, only the nonce is read.</summary>
    public void Derive(byte[] key, byte[] hello, byte[] challenge)
    {
        Array.Copy(hello, Packet.BodyAt, _nonces, 0, Packet.PhoneNonceBytes);
        Array.Copy(challenge, Packet.BodyAt, _nonces, Packet.PhoneNonceBytes, Packet.PatchNonceBytes);
        _hkdf.Derive(key, _nonces, _secrets);
        Frames.Begin(_secrets, 0);
        Commands.Begin(_secrets, PacketCipher.KeysBytes);
    }

    public void WriteProof(byte[] challenge) =>
        Array.Copy(_secrets, ProofAt, challenge, Packet.ProofAt, Packet.ProofBytes);

    public bool IsProvenBy(byte[] challenge) =>
        Secrets.AreEqual(_secrets, ProofAt, challenge, Packet.ProofAt, Packet.ProofBytes);
}

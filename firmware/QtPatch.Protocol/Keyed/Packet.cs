namespace QtPatch.Protocol;

/// <summary>
/// What is written or notified on the keyed link. The first byte says which kind it is; docs/protocol.md has examples.
/// </summary>
internal static class Packet
{
    /// <summary>From the phone: its nonce.</summary>
    public const byte Hello = 1;

    /// <summary>From the patch: its nonce, then its proof of the key.</summary>
    public const byte Challenge = 2;

    /// <summary>A sealed command that does not fit one write comes in these two parts.</summary>
    public const byte FirstPart = 3;
    public const byte LastPart = 4;

    /// <summary>With this bit, the other seven are the low bits of a number. Ciphertext and a tag follow.</summary>
    public const byte Sealed = 0x80;
    public const int NumberMask = 0x7F;

    public const int BodyAt = 1;
    public const int KeyBytes = 16;
    public const int PhoneNonceBytes = 16;
    public const int PatchNonceBytes = 11;
    public const int ProofBytes = 8;
    public const int HelloBytes = BodyAt + PhoneNonceBytes;
    public const int ProofAt = BodyAt + PatchNonceBytes;
    public const int ChallengeBytes = ProofAt + ProofBytes;

    /// <summary>As long as Bluetooth's own, since more would take the room of the records.</summary>
    public const int FrameTagBytes = 4;
    public const int CommandTagBytes = 8;

    /// <summary>A frame is sealed from its carry on: the packet's number stands for its version and counter.</summary>
    public const int FrameOverheadBytes = BodyAt + FrameTagBytes - Frame.CarryAt;

    /// <summary>A command is sealed from its token on.</summary>
    public const int MaxSealedCommandBytes = BodyAt + Command.MaxBytes - Command.TokenAt + CommandTagBytes;
}

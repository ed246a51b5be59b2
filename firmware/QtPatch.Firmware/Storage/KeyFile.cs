using System;
using QtPatch.Hal;
using QtPatch.Protocol;

namespace QtPatch.Firmware;

/// <summary>
/// The patch's key, and whether its passkey link is on. Both files hold the same, so that a damaged one neither loses
/// the key that is on the label nor brings back one that has been replaced.
/// </summary>
internal sealed class KeyFile
{
    private const int PayloadBytes = Packet.KeyBytes + 1;
    private const int PasskeyLinkAt = Flash.PayloadAt + Packet.KeyBytes;

    /// <summary>A key is condensed from so much noise that a little chance in each byte is enough.</summary>
    private const int NoiseBytes = 1024;

    private readonly BlockLog _log;

    public KeyFile(Flash flash)
    {
        _log = new BlockLog(flash, "key", PayloadBytes, 1);
        if (_log.ReadLatest())
        {
            Key = new byte[Packet.KeyBytes];
            Array.Copy(_log.Block, Flash.PayloadAt, Key, 0, Packet.KeyBytes);
            IsPasskeyLinkOn = _log.Block[PasskeyLinkAt] != 0;
        }
        else
        {
            // The damaged files may have turned it off, and an earlier wearer knows the passkey.
            IsPasskeyLinkOn = !_log.HasDamagedFile;
        }
    }

    /// <summary>Null until one is safely in flash.</summary>
    public byte[]? Key { get; private set; }

    public bool IsPasskeyLinkOn { get; private set; }

    /// <summary>Makes the key if there is none, and shows it on the console. The radio must be on.</summary>
    public void Start(ICrypto? crypto, ISystem system)
    {
        if (crypto == null)
        {
            return;
        }

        // A key that the flash fails to give is not replaced: it is on the label, and the next start may read it.
        int copies = _log.Next - _log.First;
        if (copies == 0)
        {
            Save(MakeKey(crypto), IsPasskeyLinkOn);
        }
        else if (Key != null && (copies == 1 || HasOutdatedSpare()))
        {
            Append(Key, IsPasskeyLinkOn);
        }

        if (Key != null)
        {
            system.Log(KeyText.ConsolePrefix + KeyText.Of(Key));
        }
    }

    /// <summary>False if nothing could be written, and then nothing has changed.</summary>
    public bool Save(byte[] key, bool isPasskeyLinkOn)
    {
        if (!Append(key, isPasskeyLinkOn))
        {
            return false;
        }

        Append(key, isPasskeyLinkOn);
        Key = key;
        IsPasskeyLinkOn = isPasskeyLinkOn;
        return true;
    }

    private static byte[] MakeKey(ICrypto crypto)
    {
        byte[] noise = new byte[NoiseBytes];
        crypto.FillRandom(noise);
        byte[] key = new byte[Packet.KeyBytes];
        new Hkdf(crypto, pacer: null, info: new byte[0]).Derive(noise, salt: new byte[Packet.KeyBytes], key);
        return key;
    }

    /// <summary>A power cut or a failure between the two writes leaves the spare with what was replaced.</summary>
    private bool HasOutdatedSpare()
    {
        if (!_log.Read(_log.Next - 1))
        {
            return false;
        }

        byte[] newest = new byte[PayloadBytes];
        Array.Copy(_log.Block, Flash.PayloadAt, newest, 0, PayloadBytes);
        return _log.Read(_log.First) && !Secrets.AreEqual(newest, 0, _log.Block, Flash.PayloadAt, PayloadBytes);
    }

    private bool Append(byte[] key, bool isPasskeyLinkOn)
    {
        Array.Copy(key, 0, _log.Block, Flash.PayloadAt, Packet.KeyBytes);
        _log.Block[PasskeyLinkAt] = (byte)(isPasskeyLinkOn ? 1 : 0);
        return _log.Append();
    }
}

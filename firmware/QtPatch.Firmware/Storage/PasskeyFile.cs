using QtPatch.Hal;
using QtPatch.Protocol;

namespace QtPatch.Firmware;

/// <summary>The patch's own passkey, made at its first start. It is on the label, so it is stored twice.</summary>
internal static class PasskeyFile
{
    private const int Passkeys = 1_000_000;

    /// <summary>False only before the very first start has made it.</summary>
    public static bool Exists(IStorage storage) => storage.LengthOf("passkey.0") != 0;

    public static int Load(Flash flash, ISystem system, IRadio radio, RadioProfile profile)
    {
        var log = new BlockLog(flash, "passkey", 4, 1);
        bool isStored = log.ReadLatest();
        int passkey = isStored ? Bytes.Get32(log.Block, Flash.PayloadAt) : Draw(system, radio, profile);
        Bytes.Put32(log.Block, Flash.PayloadAt, passkey);

        // If a file cannot be read, the log refuses to write, and a new passkey holds for this start only.
        bool isWritable = isStored || log.Next == log.First;
        while (isWritable && log.Next - log.First < 2)
        {
            isWritable = log.Append();
        }

        system.Log("QtPatch passkey: " + passkey.ToString("D6"));
        return passkey;
    }

    /// <summary>The generator is truly random only while the radio is on. Nobody can pair in that moment.</summary>
    private static int Draw(ISystem system, IRadio radio, RadioProfile profile)
    {
        radio.Start(profile);
        radio.AllowPairing(false);
        int passkey = (system.NextRandom() & int.MaxValue) % Passkeys;
        radio.Stop();
        return passkey;
    }
}

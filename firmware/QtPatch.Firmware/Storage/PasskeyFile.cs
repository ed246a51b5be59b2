using QtPatch.Hal;
using QtPatch.Protocol;

namespace QtPatch.Firmware;

/// <summary>The patch's own passkey, made at its first start. It is on the label, so it is stored twice.</summary>
internal static class PasskeyFile
{
    private const int Passkeys = 1_000_000;

    public static int Load(Flash flash, ISystem system)
    {
        var log = new BlockLog(flash, "passkey", 4, 1);
        int passkey = log.ReadLatest()
            ? Bytes.Get32(flash.Block, Flash.PayloadAt)
            : (system.NextRandom() & int.MaxValue) % Passkeys;
        Bytes.Put32(flash.Block, Flash.PayloadAt, passkey);
        bool isWritable = true;
        while (isWritable && log.Next - log.First < 2)
        {
            isWritable = log.Append();
        }

        system.Log("QtPatch passkey: " + passkey.ToString("D6"));
        return passkey;
    }
}

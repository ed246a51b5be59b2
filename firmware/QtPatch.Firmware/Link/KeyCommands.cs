using System;
using QtPatch.Protocol;

namespace QtPatch.Firmware;

/// <summary>
/// The commands that decide who gets in. Only a keyed phone may give them: the passkey is the weaker secret, and a
/// phone that has just proven the key cannot shut itself out.
/// </summary>
internal static class KeyCommands
{
    public static CommandError ReplaceKey(Gate gate)
    {
        if (gate.Visitor != Visitor.Keyed)
        {
            return CommandError.NeedsKey;
        }

        byte[] key = new byte[Packet.KeyBytes];
        Array.Copy(gate.Command, Command.ArgumentsAt, key, 0, key.Length);
        return gate.ReplaceKey(key) ? CommandError.None : CommandError.StorageFailed;
    }

    public static CommandError SetPasskeyLink(Gate gate)
    {
        int value = gate.Command[Command.ArgumentsAt];
        if (gate.Visitor != Visitor.Keyed)
        {
            return CommandError.NeedsKey;
        }

        if (value > 1)
        {
            return CommandError.InvalidValue;
        }

        return gate.SetPasskeyLink(isOn: value == 1) ? CommandError.None : CommandError.StorageFailed;
    }
}

namespace QtPatch.Protocol;

/// <summary>The patch's own GATT service. docs/protocol.md defines every byte that passes through it.</summary>
public static class PatchService
{
    public const string AdvertisedName = "QtPatch";

    public const string ServiceUuid = "7a1c0001-5b0e-4c8f-9d27-e3c6f04b9a51";

    /// <summary>Reading it makes the phone pair. It holds the protocol's version, in one byte.</summary>
    public const string VersionUuid = "7a1c0002-5b0e-4c8f-9d27-e3c6f04b9a51";

    /// <summary>Notifies.</summary>
    public const string RecordsUuid = "7a1c0003-5b0e-4c8f-9d27-e3c6f04b9a51";

    /// <summary>Written with response.</summary>
    public const string CommandsUuid = "7a1c0004-5b0e-4c8f-9d27-e3c6f04b9a51";

    /// <summary>The keyed link's records: notifies, and needs no pairing.</summary>
    public const string KeyedRecordsUuid = "7a1c0005-5b0e-4c8f-9d27-e3c6f04b9a51";

    /// <summary>The keyed link's commands: written with response, and needs no pairing.</summary>
    public const string KeyedCommandsUuid = "7a1c0006-5b0e-4c8f-9d27-e3c6f04b9a51";

    internal const byte Version = 1;
}

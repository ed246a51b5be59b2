namespace QtPatch.Hal;

/// <summary>
/// What the radio offers beside the standard Heart Rate, Battery and Device Information services. It advertises the
/// name and the service's UUID, and nothing else.
/// </summary>
public sealed class RadioProfile
{
    /// <summary>At most 8 characters. Also the model in Device Information.</summary>
    public string Name { get; set; } = "";

    public string FirmwareVersion { get; set; } = "";

    /// <summary>0 to 999,999.</summary>
    public int Passkey { get; set; }

    public string ServiceUuid { get; set; } = "";

    /// <summary>Notifies.</summary>
    public string RecordsUuid { get; set; } = "";

    /// <summary>Written with response; needs an authenticated connection.</summary>
    public string CommandsUuid { get; set; } = "";

    /// <summary>Reads as <see cref="Version"/>; needs authentication, so reading it makes a phone pair.</summary>
    public string VersionUuid { get; set; } = "";

    public byte Version { get; set; }

    /// <summary>Notifies, with no pairing. Empty if the keyed link is not offered.</summary>
    public string KeyedRecordsUuid { get; set; } = "";

    /// <summary>Written with response, with no pairing. Empty if the keyed link is not offered.</summary>
    public string KeyedCommandsUuid { get; set; } = "";
}

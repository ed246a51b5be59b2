namespace QtPatch.Firmware;

internal static class Release
{
    /// <summary>
    /// The version of the firmware, the tool and the packages. It stands here because a device build sees only source
    /// files; Directory.Build.props reads it from this line.
    /// </summary>
    public const string Version = "0.3.0";
}

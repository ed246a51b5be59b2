namespace QtPatch.Records;

/// <summary>One spelling for each file, however it is reached.</summary>
internal static class RealPath
{
    /// <summary>The usual file systems of Windows and macOS ignore letter case.</summary>
    public static StringComparer Comparer { get; } =
        OperatingSystem.IsLinux() ? StringComparer.Ordinal : StringComparer.OrdinalIgnoreCase;

    /// <summary>The full path, with every symbolic link on the way followed.</summary>
    public static string Of(string path)
    {
        string full = Path.TrimEndingDirectorySeparator(Path.GetFullPath(path));
        if (Path.GetDirectoryName(full) is not { } folder)
        {
            return full;
        }

        var entry = new FileInfo(Path.Combine(Of(folder), Path.GetFileName(full)));
        return entry.LinkTarget is null ? entry.FullName : Of(entry.ResolveLinkTarget(true)!.FullName);
    }
}

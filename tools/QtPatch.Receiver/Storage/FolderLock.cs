namespace QtPatch.Receiver;

/// <summary>
/// Keeps a second receiver out of a folder. The system lets go of it when the process ends in any way.
/// </summary>
internal static class FolderLock
{
    /// <summary>Makes the folder if need be.</summary>
    /// <exception cref="IOException">Another receiver has it, or it cannot be written.</exception>
    public static IDisposable Take(string folder)
    {
        string path = Path.Combine(Directory.CreateDirectory(folder).FullName, "receiver.lock");
        try
        {
            return new FileStream(path, FileMode.OpenOrCreate, FileAccess.Read, FileShare.None);
        }
        catch (IOException failure) when (File.Exists(path))
        {
            throw new IOException($"Another receiver is already using the folder {folder}.", failure);
        }
    }
}

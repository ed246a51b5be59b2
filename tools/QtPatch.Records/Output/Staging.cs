using System.Collections.Concurrent;

namespace QtPatch.Records;

/// <summary>
/// A hidden, private folder in which files are written under their own names, beside their places. It holds a locked
/// file while it is in use, so that a later run can tell what a killed one left behind, and remove it.
/// </summary>
internal sealed class Staging : IDisposable
{
    private const string Prefix = ".qtpatch-";
    private const string Suffix = ".part";
    private const string LockName = ".lock";
    private const UnixFileMode OwnerOnly = UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.UserExecute;

    private static readonly ConcurrentDictionary<Staging, bool> InUse = [];
    private static readonly ConcurrentDictionary<string, Lazy<bool>> SweptFolders = [];

    private readonly FileStream _lock;

    // A process that is told to stop does not wait long for its work to notice.
    static Staging() => AppDomain.CurrentDomain.ProcessExit += (_, _) => InUse.Keys.ToList().ForEach(s => s.Dispose());

    /// <summary>Makes the folder of the files' places too, if need be.</summary>
    public Staging(string folder)
    {
        Directory.CreateDirectory(folder);
        _ = SweptFolders.GetOrAdd(folder, _ => new Lazy<bool>(() => Sweep(folder))).Value;
        Path = System.IO.Path.Combine(folder, $"{Prefix}{Guid.NewGuid():N}{Suffix}");
        _ = OperatingSystem.IsWindows()
            ? Directory.CreateDirectory(Path)
            : Directory.CreateDirectory(Path, OwnerOnly);
        InUse[this] = true;
        try
        {
            _lock = Lock(Path, FileMode.CreateNew);
        }
        catch (IOException)
        {
            Dispose();
            throw;
        }
    }

    public string Path { get; }

    public void Dispose()
    {
        if (InUse.TryRemove(this, out _))
        {
            _lock?.Dispose();
            TryTo(() => Directory.Delete(Path, recursive: true));
        }
    }

    private static FileStream Lock(string staging, FileMode mode) =>
        new(System.IO.Path.Combine(staging, LockName), mode, FileAccess.Write, FileShare.None, bufferSize: 0);

    private static bool Sweep(string folder) => TryTo(() =>
    {
        foreach (string left in Directory.GetDirectories(folder, $"{Prefix}*{Suffix}"))
        {
            TryTo(() =>
            {
                Lock(left, FileMode.Open).Dispose();
                Directory.Delete(left, recursive: true);
            });
        }
    });

    /// <summary>What is in use, or is another user's, or has gone already, is no reason to fail.</summary>
    private static bool TryTo(Action tidy)
    {
        try
        {
            tidy();
            return true;
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            return false;
        }
    }
}

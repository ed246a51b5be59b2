using System.Globalization;
using System.Text;

namespace QtPatch.Records;

/// <summary>
/// Files that appear whole and together, or not at all. Each is written under a temporary name beside its place,
/// and <see cref="Commit"/> renames them; disposing before that removes them.
/// </summary>
/// <param name="inputs">Files that must never be overwritten.</param>
public sealed class OutputFiles(IEnumerable<string> inputs) : IDisposable
{
    private readonly HashSet<string> _inputs = new(inputs.Select(RealPath.Of), RealPath.Comparer);
    private readonly List<(string Path, FileStream Stream)> _files = [];
    private readonly List<StreamWriter> _writers = [];

    /// <summary>Starts a file, and its folder if need be. The stream stays this object's to close.</summary>
    public Stream Create(string path) => RecordException.Guard(path, () =>
    {
        if (_inputs.Contains(RealPath.Of(path)))
        {
            throw new RecordException(path, "is an input, and will not be overwritten");
        }

        if (Directory.Exists(path))
        {
            throw new RecordException(path, "is a folder");
        }

        FileStream stream = CreateTemporary(path);
        _files.Add((path, stream));
        return stream;
    });

    /// <summary>Starts a text file: UTF-8 with no byte-order mark, and the same line ends on every system.</summary>
    public TextWriter CreateText(string path)
    {
        var writer = new InvariantWriter(Create(path)) { NewLine = "\n" };
        _writers.Add(writer);
        return writer;
    }

    public void Commit()
    {
        // All are complete before any takes its place, so that a full disk replaces nothing.
        foreach ((string path, FileStream stream) in _files)
        {
            RecordException.Guard(path, () =>
            {
                _writers.Find(writer => writer.BaseStream == stream)?.Dispose();
                stream.Dispose();
            });
        }

        foreach ((string path, FileStream stream) in _files)
        {
            RecordException.Guard(path, () => File.Move(stream.Name, path, overwrite: true));
        }

        _files.Clear();
    }

    public void Dispose()
    {
        foreach ((_, FileStream stream) in _files)
        {
            File.Delete(stream.Name);
            try
            {
                stream.Dispose();
            }
            catch (IOException)
            {
                // Flushing an abandoned file can fail as its last write did, which has been reported.
            }
        }

        _files.Clear();
    }

    private static FileStream CreateTemporary(string path)
    {
        string folder = Path.GetDirectoryName(Path.GetFullPath(path))!;
        try
        {
            string temporary = Path.Combine(Directory.CreateDirectory(folder).FullName, $".{Guid.NewGuid():N}.part");
            return new FileStream(temporary, FileMode.CreateNew, FileAccess.ReadWrite, FileShare.Delete, 1 << 16);
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            // The system's own message would name the temporary file, which the user has never heard of.
            string cause = File.Exists(folder) ? "is a file, not a folder" : "is read-only, full, or cannot be made";
            throw new RecordException(path, $"cannot be written: {folder} {cause}", e);
        }
    }

    private sealed class InvariantWriter(Stream stream) : StreamWriter(stream, new UTF8Encoding(false))
    {
        public override IFormatProvider FormatProvider => CultureInfo.InvariantCulture;
    }
}

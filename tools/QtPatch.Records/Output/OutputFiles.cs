using System.Globalization;
using System.Text;

namespace QtPatch.Records;

/// <summary>
/// Files that appear whole and together, or not at all. Each is written in a hidden folder beside its place, and
/// <see cref="Commit"/> moves them; disposing before that removes them. A file that is replaced keeps its permissions.
/// </summary>
public sealed class OutputFiles : IDisposable
{
    private readonly InputFiles _inputs;
    private readonly Dictionary<string, Staging> _stagingByFolder = [];
    private readonly List<StagedFile> _files = [];
    private readonly List<StreamWriter> _writers = [];
    private readonly List<string> _outdated = [];

    /// <param name="inputs">Files that must never be overwritten.</param>
    public OutputFiles(IEnumerable<string> inputs)
        : this(new InputFiles([.. inputs]))
    {
    }

    internal OutputFiles(InputFiles inputs) => _inputs = inputs;

    /// <summary>
    /// Whether only their owner may read the files, as befits a key. Windows leaves that to the folder.
    /// </summary>
    internal bool ArePrivate { get; init; }

    /// <summary>Starts a file, and its folder if need be. The stream stays this object's to close.</summary>
    public Stream Create(string path) => RecordException.Guard(path, () =>
    {
        bool exists = Path.Exists(path);
        if (exists && (_inputs.Contains(path) || Directory.Exists(path)))
        {
            throw new RecordException(
                path, File.Exists(path) ? "is an input, and will not be overwritten" : "is a folder");
        }

        StagedFile file = Stage(path);
        _files.Add(file);
        if (!OperatingSystem.IsWindows() && (ArePrivate || (exists && File.Exists(RealPath.Of(path)))))
        {
            File.SetUnixFileMode(
                file.Name, ArePrivate ? UnixFileMode.UserRead | UnixFileMode.UserWrite : File.GetUnixFileMode(path));
        }

        return file;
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
        Close();
        _outdated.ForEach(path => RecordException.Guard(path, () => File.Delete(path)));
        _files.ForEach(
            file => RecordException.Guard(file.Place, () => File.Move(file.Name, file.Place, overwrite: true)));
        Dispose();
    }

    public void Dispose()
    {
        foreach (StagedFile file in _files)
        {
            try
            {
                file.Dispose();
            }
            catch (Exception e) when (e is IOException or ArgumentOutOfRangeException or RecordException)
            {
                // Flushing an abandoned file can fail as its last write did, which has been reported.
            }
        }

        _stagingByFolder.Values.ToList().ForEach(staging => staging.Dispose());
        _stagingByFolder.Clear();
        _files.Clear();
        _writers.Clear();
        _outdated.Clear();
    }

    /// <summary>Has the commit remove an earlier result that would not belong with the new ones.</summary>
    /// <returns>False if the file is an input, which stays.</returns>
    internal bool Outdate(string path)
    {
        bool isInput = _inputs.Contains(path);
        _outdated.AddRange(isInput ? [] : [path]);
        return !isInput;
    }

    /// <summary>Ends the writing, and returns where one of the files can be read until the commit.</summary>
    internal string Complete(string path)
    {
        Close();
        return _files.Find(file => file.Place == path)!.Name;
    }

    private void Close()
    {
        _writers.ForEach(writer => writer.Flush());
        _writers.Clear();
        foreach (StagedFile file in _files.Where(file => file.CanWrite))
        {
            file.Flush();
            RecordException.Guard(file.Place, file.Dispose);
        }
    }

    private StagedFile Stage(string path)
    {
        string folder = Path.GetDirectoryName(Path.GetFullPath(path))!;
        try
        {
            if (!_stagingByFolder.TryGetValue(folder, out Staging? staging))
            {
                staging = _stagingByFolder[folder] = new Staging(folder);
            }

            return new StagedFile(Path.Combine(staging.Path, Path.GetFileName(path)), path);
        }
        catch (PathTooLongException e)
        {
            throw StagedFile.Failure(path, e);
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            string cause = File.Exists(folder) ? "is a file, not a folder" : "is read-only, full, or cannot be made";
            throw new RecordException(path, $"cannot be written: {folder} {cause}", e);
        }
    }

    private sealed class InvariantWriter(Stream stream) : StreamWriter(stream, new UTF8Encoding(false))
    {
        public override IFormatProvider FormatProvider => CultureInfo.InvariantCulture;
    }
}

using QtPatch.StandIns;

namespace System.IO;

public enum FileMode { Open = 3, OpenOrCreate = 4 }

public enum FileAccess { Read = 1, ReadWrite = 3 }

public static class File
{
    public static bool Exists(string path) => !FakeEsp32.Current.IsFlashBroken && Find(path) is not null;

    public static void Delete(string path) => FakeEsp32.Current.Files.Remove(Find(path));

    public static void Move(string sourceFileName, string destFileName)
    {
        var file = Find(sourceFileName) ?? throw new IOException();
        file.Path = Find(destFileName) is null ? destFileName : throw new IOException();
    }

    internal static FlashFile? Find(string path)
    {
        if (FakeEsp32.Current.IsFlashBroken || !path.StartsWith(@"I:\"))
        {
            throw new IOException();
        }

        foreach (FlashFile file in FakeEsp32.Current.Files)
        {
            if (file.Path == path)
            {
                return file;
            }
        }

        return null;
    }
}

/// <summary>As on littlefs, what is written reaches the file when the stream is closed.</summary>
public class FileStream : IDisposable
{
    private readonly FlashFile _file;
    private readonly FileAccess _access;
    private byte[] _bytes;

    public FileStream(string path, FileMode mode, FileAccess access)
    {
        _file = File.Find(path);
        if (_file is null)
        {
            _file = mode == FileMode.OpenOrCreate ? new FlashFile { Path = path } : throw new IOException();
            FakeEsp32.Current.Files.Add(_file);
        }

        _access = access;
        _bytes = _file.Bytes;
    }

    public long Length => _bytes.Length;

    public long Position { get; set; }

    public int Read(byte[] buffer, int offset, int count)
    {
        var length = Position + count <= Length ? count : (int)(Length - Position);
        Array.Copy(_bytes, (int)Position, buffer, offset, length);
        Position += length;
        return length;
    }

    public void Write(byte[] buffer, int offset, int count)
    {
        var bytes = _access == FileAccess.Read
            ? throw new NotSupportedException()
            : new byte[Position + count > Length ? Position + count : Length];
        Array.Copy(_bytes, bytes, _bytes.Length);
        Array.Copy(buffer, offset, bytes, (int)Position, count);
        _bytes = bytes;
        Position += count;
    }

    public void Dispose() => _file.Bytes = _bytes;
}

internal sealed class FlashFile
{
    public string Path { get; set; }

    public byte[] Bytes { get; set; } = new byte[0];
}

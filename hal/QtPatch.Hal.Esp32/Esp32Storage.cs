using System;
using System.IO;

namespace QtPatch.Hal.Esp32;

/// <summary>
/// Files on the internal littlefs drive. The library reports faults with several types of exception, so all are caught.
/// </summary>
public sealed class Esp32Storage : IStorage
{
    private const string Drive = @"I:\";

    public int LengthOf(string name)
    {
        try
        {
            // A missing file is usual, and not worth an exception.
            if (!File.Exists(Drive + name))
            {
                return 0;
            }

            using var file = new FileStream(Drive + name, FileMode.Open, FileAccess.Read);
            return (int)file.Length;
        }
        catch (Exception)
        {
            return -1;
        }
    }

    public bool Read(string name, int offset, byte[] buffer, int count)
    {
        try
        {
            using var file = new FileStream(Drive + name, FileMode.Open, FileAccess.Read);
            file.Position = offset;
            return file.Read(buffer, 0, count) == count;
        }
        catch (Exception)
        {
            return false;
        }
    }

    public bool Write(string name, int offset, byte[] buffer, int count)
    {
        try
        {
            // Closing is what commits the bytes to flash.
            using var file = new FileStream(Drive + name, FileMode.OpenOrCreate, FileAccess.ReadWrite);
            file.Position = offset;
            file.Write(buffer, 0, count);
            return true;
        }
        catch (Exception)
        {
            return false;
        }
    }

    public bool Delete(string name)
    {
        try
        {
            File.Delete(Drive + name);
            return true;
        }
        catch (Exception)
        {
            return false;
        }
    }

    public bool Rename(string name, string newName)
    {
        try
        {
            File.Move(Drive + name, Drive + newName);
            return true;
        }
        catch (Exception)
        {
            return false;
        }
    }
}

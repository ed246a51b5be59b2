using QtPatch.Ecg;
using QtPatch.Hal;
using QtPatch.Protocol;

namespace QtPatch.Firmware;

/// <summary>
/// Reads and writes blocks: a mark, the format's version, a serial number, a payload and a CRC. docs/storage.md has the
/// layouts.
/// </summary>
internal sealed class Flash
{
    public const int PayloadAt = 6;
    public const int OverheadBytes = PayloadAt + 2;

    // What Read gives in place of a serial number.
    public const int Damaged = -1;
    public const int Unreadable = -2;

    private const byte Mark = (byte)'Q';
    private const byte Version = 1;
    private const int SerialAt = 2;
    private const int BytesPerPace = 32;

    public readonly IPacer Pacer;

    /// <summary>Set whenever something could not be stored. Whoever acts on that clears it.</summary>
    public bool HasFailed;

    private readonly IStorage _storage;
    private readonly ISystem _system;
    private readonly StatusRecord _status;

    public Flash(IStorage storage, ISystem system, StatusRecord status, IPacer pacer)
    {
        _storage = storage;
        _system = system;
        _status = status;
        Pacer = pacer;
    }

    /// <summary>
    /// In bytes; negative if the file cannot be read. To take a file for missing would lose it, so a length that is not
    /// positive is checked by reading.
    /// </summary>
    public int LengthOf(string file, byte[] block)
    {
        int statedBytes = _storage.LengthOf(file);
        int readBytes = 0;
        while (statedBytes <= 0 && _storage.Read(file, readBytes, block, block.Length))
        {
            readBytes += block.Length;
        }

        return readBytes > 0 ? readBytes : statedBytes;
    }

    /// <summary>Returns the block's serial number, <see cref="Damaged"/> or <see cref="Unreadable"/>.</summary>
    public int Read(string file, int index, byte[] block)
    {
        Pacer.Pace();
        if (!_storage.Read(file, index * block.Length, block, block.Length))
        {
            return Unreadable;
        }

        bool isWhole = block[0] == Mark && block[1] == Version && Bytes.Get16(block, block.Length - 2) == Crc(block);
        return isWhole ? Bytes.Get32(block, SerialAt) : Damaged;
    }

    /// <summary>Completes a block whose payload is at <see cref="PayloadAt"/>, and writes it.</summary>
    public bool Write(string file, int index, byte[] block, int serial)
    {
        block[0] = Mark;
        block[1] = Version;
        Bytes.Put32(block, SerialAt, serial);
        Bytes.Put16(block, block.Length - 2, Crc(block));
        return Check(_storage.Write(file, index * block.Length, block, block.Length), file);
    }

    /// <summary>Says why a file holds no block. No fault means that the power went during its first write.</summary>
    public StorageFaults Diagnose(string file, int length, byte[] block)
    {
        block[1] = Version;
        if (!_storage.Read(file, 0, block, length < 2 ? length : 2) || block[0] != Mark)
        {
            return StorageFaults.Corrupt;
        }

        if (block[1] > Version)
        {
            return StorageFaults.NewerVersion;
        }

        return block[1] == Version && length < block.Length ? StorageFaults.None : StorageFaults.Corrupt;
    }

    public bool Delete(string file)
    {
        Pacer.Pace();
        return Check(_storage.Delete(file), file);
    }

    /// <summary>Frees a file's name and keeps the file, in place of any that was kept from that name before.</summary>
    public bool SetAside(string file) => DeleteKept(file) && Check(_storage.Rename(file, file + ".kept"), file);

    public bool DeleteKept(string file) => Delete(file + ".kept");

    public void Report(StorageFaults fault, string file)
    {
        _status.StorageFaults |= fault;
        _system.Log(file + fault switch
        {
            StorageFaults.Corrupt => " is corrupt. It is kept, and the newest good data is used.",
            StorageFaults.NewerVersion => " comes from newer firmware. It is kept, and not used.",
            StorageFaults.ReadFailed => " could not be read. It is left alone until the next start.",
            _ => " could not be written.",
        });
    }

    private bool Check(bool succeeded, string file)
    {
        if (!succeeded)
        {
            HasFailed = true;
            Report(StorageFaults.WriteFailed, file);
        }

        return succeeded;
    }

    /// <summary>CRC-16/CCITT-FALSE of all but the last two bytes, without a table.</summary>
    private int Crc(byte[] block)
    {
        int crc = 0xFFFF;
        for (int i = 0; i < block.Length - 2; i++)
        {
            if (i % BytesPerPace == 0)
            {
                Pacer.Pace();
            }

            int x = (crc >> 8) ^ block[i];
            x ^= x >> 4;
            crc = ((crc << 8) ^ (x << 12) ^ (x << 5) ^ x) & 0xFFFF;
        }

        return crc;
    }
}

using QtPatch.Hal;
using QtPatch.Protocol;

namespace QtPatch.Firmware;

/// <summary>
/// Reads and writes blocks: a mark, the format's version, a serial number, a payload and a CRC. One buffer serves
/// every file. docs/storage.md has the layouts.
/// </summary>
internal sealed class Flash
{
    public const int PayloadAt = 6;
    public const int OverheadBytes = PayloadAt + 2;
    public const int NoBlock = -1;

    private const byte Mark = (byte)'Q';
    private const byte Version = 1;
    private const int SerialAt = 2;

    /// <summary>The payload of the block to write, or of the one just read, is at <see cref="PayloadAt"/>.</summary>
    public readonly byte[] Block = new byte[OverheadBytes + BaselineFile.PayloadBytes];

    private readonly IStorage _storage;
    private readonly ISystem _system;
    private readonly StatusRecord _status;

    public Flash(IStorage storage, ISystem system, StatusRecord status)
    {
        _storage = storage;
        _system = system;
        _status = status;
    }

    public int LengthOf(string file) => _storage.LengthOf(file);

    /// <summary>Returns the block's serial number, or <see cref="NoBlock"/> if it is not whole.</summary>
    public int Read(string file, int index, int blockBytes) =>
        _storage.Read(file, index * blockBytes, Block, blockBytes)
        && Block[0] == Mark
        && Block[1] == Version
        && Bytes.Get16(Block, blockBytes - 2) == Crc(blockBytes - 2)
            ? Bytes.Get32(Block, SerialAt)
            : NoBlock;

    public bool Write(string file, int index, int blockBytes, int serial)
    {
        Block[0] = Mark;
        Block[1] = Version;
        Bytes.Put32(Block, SerialAt, serial);
        Bytes.Put16(Block, blockBytes - 2, Crc(blockBytes - 2));
        return Check(_storage.Write(file, index * blockBytes, Block, blockBytes), file);
    }

    /// <summary>Says why a file holds no block. No fault means that the power went during its first write.</summary>
    public StorageFaults Diagnose(string file, int length, int blockBytes)
    {
        Block[1] = Version;
        bool isMarked = _storage.Read(file, 0, Block, length < 2 ? length : 2) && Block[0] == Mark;
        return isMarked && Block[1] > Version ? StorageFaults.NewerVersion
            : isMarked && Block[1] == Version && length < blockBytes ? StorageFaults.None
            : StorageFaults.Corrupt;
    }

    public bool Delete(string file) => Check(_storage.Delete(file), file);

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
            _ => " could not be written.",
        });
    }

    private bool Check(bool succeeded, string file)
    {
        if (!succeeded)
        {
            Report(StorageFaults.WriteFailed, file);
        }

        return succeeded;
    }

    /// <summary>CRC-16/CCITT-FALSE, a byte at a time without a table.</summary>
    private int Crc(int count)
    {
        byte[] block = Block;
        int crc = 0xFFFF;
        for (int i = 0; i < count; i++)
        {
            int x = (crc >> 8) ^ block[i];
            x ^= x >> 4;
            crc = ((crc << 8) ^ (x << 12) ^ (x << 5) ^ x) & 0xFFFF;
        }

        return crc;
    }
}

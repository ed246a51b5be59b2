using QtPatch.Protocol;

namespace QtPatch.Firmware;

/// <summary>
/// Numbered blocks of one size, appended to two files in turn; when one is full, the other is emptied. A whole block is
/// never written over, so a power cut can only lose the block being written. With one block a file, this keeps a value
/// and the one before it.
/// </summary>
internal sealed class BlockLog
{
    /// <summary>The block to append, or the one just read. Its payload is at <see cref="Flash.PayloadAt"/>.</summary>
    public readonly byte[] Block;

    private readonly Flash _flash;
    private readonly string _evenFile;
    private readonly string _oddFile;
    private readonly int _blocksPerFile;

    /// <summary>A bit for each file that must be kept instead of deleted.</summary>
    private int _damagedFiles;

    /// <summary>A file that could not be read may be sound and hold the newest data, so nothing is written.</summary>
    private bool _isUnreadable;

    public BlockLog(Flash flash, string name, int payloadBytes, int blocksPerFile)
    {
        _flash = flash;
        _evenFile = name + ".0";
        _oddFile = name + ".1";
        Block = new byte[Flash.OverheadBytes + payloadBytes];
        _blocksPerFile = blocksPerFile;
        Open(0);
        Open(1);
    }

    /// <summary>The serial number of the oldest block.</summary>
    public int First { get; private set; }

    public int Next { get; private set; }

    /// <summary>A file is there that holds something other than good blocks.</summary>
    public bool HasDamagedFile => _damagedFiles != 0;

    /// <summary>Loads <see cref="Block"/>; false if that fails.</summary>
    public bool Read(int serial)
    {
        string name = NameOf(FileOf(serial));
        int found = _flash.Read(name, serial % _blocksPerFile, Block);
        if (found == Flash.Unreadable)
        {
            _flash.Report(StorageFaults.ReadFailed, name);
        }
        else if (found == Flash.Damaged)
        {
            NoteDamaged(FileOf(serial), StorageFaults.Corrupt);
        }

        return found == serial;
    }

    public bool ReadLatest()
    {
        int serial = Next - 1;
        while (serial >= First && !Read(serial))
        {
            serial--;
        }

        return serial >= First;
    }

    /// <summary>Writes <see cref="Block"/>.</summary>
    public bool Append()
    {
        int file = FileOf(Next);
        int index = Next % _blocksPerFile;
        if (_isUnreadable || (index == 0 && !Empty(file)) || !_flash.Write(NameOf(file), index, Block, Next))
        {
            _flash.HasFailed = true;
            return false;
        }

        Next++;
        return true;
    }

    /// <summary>For a value that takes a whole file: the next block begins that file again.</summary>
    public void DropUnfinishedFile() => Next -= Next % _blocksPerFile;

    /// <summary>Forgets everything, and returns whether the files, kept ones too, are gone.</summary>
    public bool Erase()
    {
        bool areGone = true;
        for (int file = 0; file < 2; file++)
        {
            areGone &= _flash.Delete(NameOf(file));
            areGone &= _flash.DeleteKept(NameOf(file));
        }

        First = Next = _damagedFiles = 0;
        _isUnreadable &= !areGone;
        return areGone;
    }

    private int FileOf(int serial) => (serial / _blocksPerFile) & 1;

    private string NameOf(int file) => file == 0 ? _evenFile : _oddFile;

    private void NoteUnreadable(string name)
    {
        if (!_isUnreadable)
        {
            _isUnreadable = true;
            _flash.Report(StorageFaults.ReadFailed, name);
        }
    }

    private void NoteDamaged(int file, StorageFaults fault)
    {
        if (!_isUnreadable && (_damagedFiles & (1 << file)) == 0)
        {
            _flash.Report(fault, NameOf(file));
            _damagedFiles |= 1 << file;
        }
    }

    private bool Empty(int file)
    {
        bool isDamaged = (_damagedFiles & (1 << file)) != 0;
        if (!(isDamaged ? _flash.SetAside(NameOf(file)) : _flash.Delete(NameOf(file))))
        {
            return false;
        }

        _damagedFiles &= ~(1 << file);
        First = Next - _blocksPerFile > First ? Next - _blocksPerFile : First;
        return true;
    }

    /// <summary>
    /// Looks for the file's last good block, whose number gives those of the others. Checking a week of trend would
    /// keep the patch from measuring for many seconds, so they are checked when read. Bytes after the last whole block
    /// are a write that was cut, and are written over.
    /// </summary>
    private void Open(int file)
    {
        string name = NameOf(file);
        int length = _flash.LengthOf(name, Block);
        if (length < 0)
        {
            NoteUnreadable(name);
            return;
        }

        int blocks = length / Block.Length < _blocksPerFile ? length / Block.Length : _blocksPerFile;
        for (int index = blocks - 1; index >= 0; index--)
        {
            int serial = _flash.Read(name, index, Block);
            if (serial == Flash.Unreadable)
            {
                NoteUnreadable(name);
            }
            else if (serial >= 0 && FileOf(serial) == file && serial % _blocksPerFile == index)
            {
                int first = serial - index;
                First = Next == 0 || first < First ? first : First;
                Next = first + blocks > Next ? first + blocks : Next;
                if (index < blocks - 1)
                {
                    NoteDamaged(file, StorageFaults.Corrupt);
                }

                return;
            }
        }

        StorageFaults fault = length > 0 ? _flash.Diagnose(name, length, Block) : StorageFaults.None;
        if (fault != StorageFaults.None)
        {
            NoteDamaged(file, fault);
        }
    }
}

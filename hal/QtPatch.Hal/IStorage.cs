namespace QtPatch.Hal;

/// <summary>
/// Files in flash, named without a folder. Every call stalls the loop, a write for as long as 500 ms. None throws.
/// A power cut may leave any first part of a write; deleting and renaming happen whole or not at all.
/// </summary>
public interface IStorage
{
    /// <summary>In bytes; 0 if there is no such file, and negative if that could not be found out.</summary>
    int LengthOf(string name);

    /// <summary>Reads to the start of the buffer; false unless all of the bytes could be read.</summary>
    bool Read(string name, int offset, byte[] buffer, int count);

    /// <summary>
    /// Writes from the start of the buffer at an offset no greater than the file's length, creating the file if need
    /// be. True once the bytes are in flash.
    /// </summary>
    bool Write(string name, int offset, byte[] buffer, int count);

    /// <summary>True if the file is gone, or never was there.</summary>
    bool Delete(string name);

    /// <summary>No file has the new name. True on success.</summary>
    bool Rename(string name, string newName);
}

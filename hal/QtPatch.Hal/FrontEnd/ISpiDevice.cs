namespace QtPatch.Hal;

/// <summary>One chip on an SPI bus, in mode 0.</summary>
public interface ISpiDevice
{
    /// <summary>
    /// Exchanges two buffers of equal length in one chip-select period. A word holds two bytes, and its low byte goes
    /// first: words are the only buffer that nanoFramework transfers without allocating.
    /// </summary>
    void Transfer(ushort[] write, ushort[] read);
}

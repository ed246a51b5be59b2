using QtPatch.StandIns;

namespace System.Device.Spi;

public enum SpiMode { Mode0 }

public sealed class SpiConnectionSettings
{
    public SpiConnectionSettings(int busId, int chipSelectLine) => FakeEsp32.Current.Reserve(chipSelectLine);

    public SpiMode Mode { get; set; }

    public int ClockFrequency { get; set; } = 500_000;
}

public class SpiDevice
{
    internal SpiDevice()
    {
    }

    /// <summary>Clocks out four zero bytes with the chip selected.</summary>
    public static SpiDevice Create(SpiConnectionSettings settings)
    {
        foreach (var pin in FakeEsp32.Current.SpiPins)
        {
            FakeEsp32.Current.Reserve(pin);
        }

        FakeEsp32.Current.Transfer(new ushort[2], new ushort[2]);
        return new SpiDevice();
    }

    public void TransferFullDuplex(ushort[] writeBuffer, ushort[] readBuffer)
    {
        if (writeBuffer.Length > readBuffer.Length)
        {
            throw new IndexOutOfRangeException("The native driver has written past the read buffer.");
        }

        FakeEsp32.Current.Transfer(writeBuffer, readBuffer);
    }
}

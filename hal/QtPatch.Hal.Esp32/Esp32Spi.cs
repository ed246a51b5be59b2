using System.Device.Spi;
using nanoFramework.Hardware.Esp32;

namespace QtPatch.Hal.Esp32;

/// <summary>The only device on the first SPI bus. Opening it sends four zero bytes to the chip.</summary>
public sealed class Esp32Spi : ISpiDevice
{
    private const int Bus = 1;

    // Slow enough for jumper wires and a level shifter; a sample still takes only 32 µs.
    private const int ClockHz = 2_000_000;

    private readonly SpiDevice _device;

    public Esp32Spi(int clockPin, int mosiPin, int misoPin, int chipSelectPin)
    {
        // Always mapped: the S3 has no default pins.
        Configuration.SetPinFunction(clockPin, DeviceFunction.SPI1_CLOCK);
        Configuration.SetPinFunction(mosiPin, DeviceFunction.SPI1_MOSI);
        Configuration.SetPinFunction(misoPin, DeviceFunction.SPI1_MISO);
        _device = SpiDevice.Create(
            new SpiConnectionSettings(Bus, chipSelectPin) { Mode = SpiMode.Mode0, ClockFrequency = ClockHz });
    }

    public void Transfer(ushort[] write, ushort[] read)
    {
        if (write.Length != read.Length)
        {
            // The native driver would write past the end of the read buffer.
            throw new System.ArgumentException("The SPI buffers differ in length.");
        }

        _device.TransferFullDuplex(write, read);
    }
}

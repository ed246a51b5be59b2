using System.Device.Gpio;

namespace QtPatch.Boards.BringUp;

/// <summary>SPI in mode 0 on any four pins, a bit at a time. The SPI controller cannot change its pins.</summary>
internal sealed class HandSpi
{
    private readonly GpioController _gpio;
    private readonly int _clock;
    private readonly int _mosi;
    private readonly int _miso;
    private readonly int _select;

    /// <summary>The pins are open, and are inputs between transfers.</summary>
    public HandSpi(GpioController gpio, int clock, int mosi, int miso, int select)
    {
        _gpio = gpio;
        _clock = clock;
        _mosi = mosi;
        _miso = miso;
        _select = select;
    }

    /// <summary>Sends a command byte, and returns the bits that follow it.</summary>
    public int Ask(int command, int replyBits)
    {
        SetOutputs(PinMode.Output);
        _gpio.Write(_select, true);
        _gpio.Write(_select, false);
        for (int bit = 7; bit >= 0; bit--)
        {
            Exchange(((command >> bit) & 1) != 0);
        }

        int reply = 0;
        for (int bit = 0; bit < replyBits; bit++)
        {
            reply = (reply << 1) | Exchange(false);
        }

        _gpio.Write(_select, true);
        SetOutputs(PinMode.Input);
        return reply;
    }

    private int Exchange(bool isHigh)
    {
        _gpio.Write(_mosi, isHigh);
        _gpio.Write(_clock, true);
        int received = (int)_gpio.Read(_miso);
        _gpio.Write(_clock, false);
        return received;
    }

    private void SetOutputs(PinMode mode)
    {
        _gpio.SetPinMode(_clock, mode);
        _gpio.SetPinMode(_mosi, mode);
        _gpio.SetPinMode(_select, mode);
    }
}

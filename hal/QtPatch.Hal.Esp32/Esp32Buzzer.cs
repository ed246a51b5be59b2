using System.Device.Gpio;

namespace QtPatch.Hal.Esp32;

/// <summary>A pin that is high while the buzzer or motor runs. It holds in light sleep, except on an S3.</summary>
public sealed class Esp32Buzzer : IBuzzer
{
    private readonly GpioController _gpio = new();
    private readonly int _pin;

    public Esp32Buzzer(int pin)
    {
        _pin = pin;
        _gpio.OpenPin(pin, PinMode.Output);
        Set(false);
    }

    public void Set(bool isOn) => _gpio.Write(_pin, isOn);
}

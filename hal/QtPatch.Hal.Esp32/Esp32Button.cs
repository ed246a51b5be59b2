using System;
using System.Device.Gpio;

namespace QtPatch.Hal.Esp32;

/// <summary>A button from a pin to ground. Its interrupt notes a press, so the loop need not keep reading it.</summary>
public sealed class Esp32Button : IButton
{
    private const int DebounceMs = 30;

    private readonly GpioController _gpio = new();
    private readonly int _pin;

    // The handler's thread writes only the first, and the loop only the second, so they need no lock.
    private int _presses;
    private int _takenPresses;

    public Esp32Button(int pin)
    {
        _pin = pin;
        GpioPin opened = _gpio.OpenPin(pin, PinMode.InputPullUp);
        opened.DebounceTimeout = new TimeSpan(DebounceMs * TimeSpan.TicksPerMillisecond);
        opened.ValueChanged += OnValueChanged;
    }

    public bool IsDown => (int)_gpio.Read(_pin) == 0;

    public bool TakePress()
    {
        int presses = _presses;
        bool hasPress = presses != _takenPresses;
        _takenPresses = presses;
        return hasPress;
    }

    private void OnValueChanged(object sender, PinValueChangedEventArgs change)
    {
        if (change.ChangeType == PinEventTypes.Falling)
        {
            _presses++;
        }
    }
}

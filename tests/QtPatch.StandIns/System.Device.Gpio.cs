using QtPatch.StandIns;

namespace System.Device.Gpio;

public enum PinMode { Input, InputPullDown, InputPullUp, Output }

public enum GpioPulsePolarity { Both, Falling, Rising }

public readonly struct PinValue
{
    private readonly int _value;

    private PinValue(bool isHigh) => _value = isHigh ? 1 : 0;

    public static implicit operator PinValue(bool value) => new(value);

    public static explicit operator int(PinValue value) => value._value;
}

public struct GpioPulseCount
{
    public long Count;
}

[Flags]
public enum PinEventTypes { None = 0, Rising = 1, Falling = 2 }

public delegate void PinValueChangedEventHandler(object sender, PinValueChangedEventArgs e);

public class PinValueChangedEventArgs
{
    public PinValueChangedEventArgs(PinEventTypes changeType, int pinNumber)
    {
        ChangeType = changeType;
        PinNumber = pinNumber;
    }

    public PinEventTypes ChangeType { get; }

    public int PinNumber { get; }
}

public sealed class GpioPin
{
    internal GpioPin()
    {
    }

    public event PinValueChangedEventHandler ValueChanged;

    public TimeSpan DebounceTimeout { get; set; }

    internal void Raise(PinValueChangedEventArgs change) => ValueChanged?.Invoke(this, change);
}

/// <summary>All controllers share their open pins. An output starts low, and always reads as low.</summary>
public sealed class GpioController
{
    public GpioPin OpenPin(int pinNumber, PinMode mode)
    {
        FakeEsp32.Current.Reserve(pinNumber);
        FakeEsp32.Current.OpenPins.Add(pinNumber);
        SetPinMode(pinNumber, mode);
        FakeEsp32.Current.Pins[pinNumber] = new GpioPin();
        return FakeEsp32.Current.Pins[pinNumber];
    }

    public void ClosePin(int pinNumber)
    {
        SetPinMode(pinNumber, PinMode.Input);
        FakeEsp32.Current.OpenPins.Remove(pinNumber);
        FakeEsp32.Current.ReservedPins.Remove(pinNumber);
    }

    public void SetPinMode(int pinNumber, PinMode mode)
    {
        ChipWithOpen(pinNumber).PinModes[pinNumber] = mode;
        if (mode == PinMode.Output)
        {
            Write(pinNumber, false);
        }
    }

    public PinValue Read(int pinNumber)
    {
        var chip = ChipWithOpen(pinNumber);
        return chip.PinModes[pinNumber] != PinMode.Output && chip.ReadPin(pinNumber);
    }

    public void Write(int pinNumber, PinValue value)
    {
        if (ChipWithOpen(pinNumber).PinModes[pinNumber] != PinMode.Output)
        {
            throw new ArgumentException("The pin is no output.");
        }

        FakeEsp32.Current.WritePin(pinNumber, (int)value != 0);
    }

    private static FakeEsp32 ChipWithOpen(int pin) =>
        FakeEsp32.Current.OpenPins.Contains(pin) ? FakeEsp32.Current : throw new InvalidOperationException("Not open.");
}

public sealed class GpioPulseCounter
{
    private long _edgesAtStart = -1;

    /// <summary>ESP-IDF turns the pin's pull-up on.</summary>
    public GpioPulseCounter(int pinNumberA, int pinNumberB = -1)
    {
        FakeEsp32.Current.ReservedPins.Add(pinNumberA);
        FakeEsp32.Current.PinModes[pinNumberA] = PinMode.InputPullUp;
    }

    public GpioPulsePolarity Polarity { get; set; } = GpioPulsePolarity.Falling;

    public void Start() => _edgesAtStart = FakeEsp32.Current.CountFallingEdges();

    public GpioPulseCount Read()
    {
        var pulses = _edgesAtStart < 0 ? 0 : FakeEsp32.Current.CountFallingEdges() - _edgesAtStart;
        return new GpioPulseCount { Count = Polarity == GpioPulsePolarity.Both ? 2 * pulses : pulses };
    }
}

using QtPatch.StandIns;

namespace System.Device.Gpio;

public enum PinMode { Input }

public enum GpioPulsePolarity { Both, Falling, Rising }

public readonly struct PinValue
{
    private readonly int _value;

    internal PinValue(bool isHigh) => _value = isHigh ? 1 : 0;

    public static explicit operator int(PinValue value) => value._value;
}

public struct GpioPulseCount
{
    public long Count;
}

public sealed class GpioPin
{
}

public sealed class GpioController
{
    private int _openPin = -1;

    public GpioPin OpenPin(int pinNumber, PinMode mode)
    {
        if (FakeEsp32.Current.ReservedPins.Contains(pinNumber))
        {
            throw new InvalidOperationException("The pin is reserved.");
        }

        _openPin = pinNumber;
        return new GpioPin();
    }

    public PinValue Read(int pinNumber) =>
        pinNumber == _openPin ? new PinValue(FakeEsp32.Current.ReadPin()) : throw new InvalidOperationException();
}

public sealed class GpioPulseCounter
{
    private long _edgesAtStart = -1;

    public GpioPulseCounter(int pinNumberA, int pinNumberB = -1) => FakeEsp32.Current.ReservedPins.Add(pinNumberA);

    public GpioPulsePolarity Polarity { get; set; } = GpioPulsePolarity.Falling;

    public void Start() => _edgesAtStart = FakeEsp32.Current.CountFallingEdges();

    public GpioPulseCount Read()
    {
        var pulses = _edgesAtStart < 0 ? 0 : FakeEsp32.Current.CountFallingEdges() - _edgesAtStart;
        return new GpioPulseCount { Count = Polarity == GpioPulsePolarity.Both ? 2 * pulses : pulses };
    }
}

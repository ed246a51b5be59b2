using System.Device.Gpio;

namespace QtPatch.Hal.Esp32;

/// <summary>
/// Polls DRDYB, because pin events come up to 20 ms late. The library allocates on every look at a pin, so a wait
/// looks once, idles on the clock until the pulse is due, and then usually needs only one look more. The runtime
/// gets a turn in that idle time, for a program that reads each sample by the pin.
/// </summary>
public sealed class Esp32DataReady : IDataReady
{
    // Each pulse is expected this much sooner than the last, until a look comes too early and finds the edge again.
    private const int CreepUs = 4;

    private readonly GpioController _gpio = new();
    private readonly Housekeeping _housekeeping;
    private readonly GpioPulseCounter _counter;
    private readonly IClock _clock;
    private readonly int _pin;
    private int _periodUs;
    private long _dueUs;

    public Esp32DataReady(int pin, IClock clock)
    {
        _pin = pin;
        _clock = clock;
        _housekeeping = new Housekeeping(clock);

        // In this order, since the counter reserves the pin.
        _gpio.OpenPin(pin, PinMode.Input);
        _counter = new GpioPulseCounter(pin) { Polarity = GpioPulsePolarity.Falling };
        _counter.Start();

        // Making the counter turns the pin's pull-up on, which would work against a TXB0108 level shifter.
        _gpio.SetPinMode(pin, PinMode.Input);
    }

    // Not GpioPin.Read, which searches all assemblies for a type by name on each call.
    private bool IsLow => (int)_gpio.Read(_pin) == 0;

    public void Expect(int periodUs) => _periodUs = periodUs;

    public long CountPulses() => _counter.Read().Count;

    public bool Wait(int timeoutUs)
    {
        if (timeoutUs == 0)
        {
            return IsLow;
        }

        long nowUs = _clock.NowUs;
        if (IsLow)
        {
            _dueUs += _dueUs <= nowUs ? _periodUs : 0;
            return true;
        }

        long deadlineUs = nowUs + timeoutUs;
        if (nowUs < _dueUs && _dueUs < deadlineUs)
        {
            if (nowUs < _dueUs - (_periodUs / 3))
            {
                _housekeeping.Run();
            }

            _clock.WaitUntil(_dueUs);
            if (IsLow)
            {
                _dueUs += _periodUs - CreepUs;
                return true;
            }
        }

        return FindEdge(deadlineUs);
    }

    private bool FindEdge(long deadlineUs)
    {
        long nowUs;
        do
        {
            nowUs = _clock.NowUs;
            if (IsLow)
            {
                _dueUs = nowUs + _periodUs;
                return true;
            }
        }
        while (nowUs < deadlineUs);

        return false;
    }
}

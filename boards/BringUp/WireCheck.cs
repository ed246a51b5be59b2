using System.Device.Gpio;

namespace QtPatch.Boards.BringUp;

/// <summary>
/// Finds which wire to the front end is wrong. The chip is asked who it is, first as the board says that it is wired
/// and then in every other order. If it never answers, each wire is tried alone.
/// </summary>
internal sealed class WireCheck
{
    private const int SpiWires = 4;

    private readonly string[] _names = { "SCLK", "MOSI", "MISO", "CS", "DRDY" };
    private readonly GpioController _gpio = new();
    private readonly FrontEndChip _chip;
    private readonly int[] _pins;

    public WireCheck(Board board)
    {
        _chip = board.Chip;
        _pins = board.Chip == FrontEndChip.Max30003
            ? new[] { board.ClockPin, board.MosiPin, board.MisoPin, board.ChipSelectPin }
            : new[] { board.ClockPin, board.MosiPin, board.MisoPin, board.ChipSelectPin, board.DataReadyPin };
    }

    /// <summary>What is wrong, or nothing. Afterwards the pins are free again.</summary>
    public string Run()
    {
        foreach (int pin in _pins)
        {
            _gpio.OpenPin(pin, PinMode.Input);
        }

        string fault = FindFault();
        foreach (int pin in _pins)
        {
            _gpio.ClosePin(pin);
        }

        return fault;
    }

    private static void Swap(int[] pins, int a, int b)
    {
        int pin = pins[a];
        pins[a] = pins[b];
        pins[b] = pin;
    }

    private string FindFault()
    {
        int[] found = new int[_pins.Length];
        _pins.CopyTo(found, 0);
        if (AnswersInSomeOrder(found, settled: 0))
        {
            return DescribeSwaps(found);
        }

        string loose = FindLooseWires();
        return loose.Length > 0 ? loose : FindShortCircuit();
    }

    /// <summary>Tries the given order first, and leaves the pins in the one that worked.</summary>
    private bool AnswersInSomeOrder(int[] pins, int settled)
    {
        if (settled == SpiWires)
        {
            return Answers(new HandSpi(_gpio, pins[0], pins[1], pins[2], pins[3]));
        }

        for (int other = settled; other < pins.Length; other++)
        {
            Swap(pins, settled, other);
            if (AnswersInSomeOrder(pins, settled + 1))
            {
                return true;
            }

            Swap(pins, settled, other);
        }

        return false;
    }

    private bool Answers(HandSpi spi)
    {
        if (_chip == FrontEndChip.Ads1293)
        {
            // REVID is 1.
            return spi.Ask(0xC0, replyBits: 8) == 0x01;
        }

        // INFO begins with 0101, unless it is the first command after a reset.
        spi.Ask(0x1F, replyBits: 24);
        return spi.Ask(0x1F, replyBits: 24) >> 20 == 0b0101;
    }

    private string DescribeSwaps(int[] found)
    {
        string text = "";
        for (int wire = 0; wire < _pins.Length; wire++)
        {
            if (found[wire] != _pins[wire])
            {
                text += _names[wire] + " is on GPIO " + found[wire] + " and belongs on GPIO " + _pins[wire] + ". ";
            }
        }

        return text;
    }

    /// <summary>
    /// A breakout's level shifter holds each of its lines against the processor's weak pulls, so a pin that follows
    /// them reaches nothing.
    /// </summary>
    private string FindLooseWires()
    {
        string text = "";
        int count = 0;
        for (int wire = 0; wire < _pins.Length; wire++)
        {
            if (IsHigh(_pins[wire], PinMode.InputPullUp) && !IsHigh(_pins[wire], PinMode.InputPullDown))
            {
                text += Describe(wire) + " is not connected. ";
                count++;
            }
        }

        return count < _pins.Length ? text : "Nothing holds any line: check the breakout's 3.3 V and ground.";
    }

    private string FindShortCircuit()
    {
        // Chip select goes first and ends high, so that the chip lets go of MISO.
        for (int wire = SpiWires - 1; wire >= 0; wire--)
        {
            if (!Keeps(_pins[wire], isHigh: false))
            {
                return Describe(wire) + " is shorted to the supply.";
            }

            if (!Keeps(_pins[wire], isHigh: true))
            {
                return Describe(wire) + " is shorted to ground.";
            }
        }

        return "Every line is connected, but the chip does not answer: it is in reset, or is another chip.";
    }

    private bool Keeps(int pin, bool isHigh)
    {
        _gpio.SetPinMode(pin, PinMode.Output);
        _gpio.Write(pin, isHigh);
        return IsHigh(pin, isHigh ? PinMode.InputPullUp : PinMode.InputPullDown) == isHigh;
    }

    private bool IsHigh(int pin, PinMode pull)
    {
        _gpio.SetPinMode(pin, pull);
        return (int)_gpio.Read(pin) != 0;
    }

    private string Describe(int wire) => _names[wire] + " (GPIO " + _pins[wire] + ")";
}

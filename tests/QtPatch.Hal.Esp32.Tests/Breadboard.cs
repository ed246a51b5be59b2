extern alias StandIns;

using QtPatch.Boards;
using QtPatch.Simulator;
using PinMode = StandIns::System.Device.Gpio.PinMode;

namespace QtPatch.Hal.Esp32.Tests;

internal enum Line
{
    Sclk,
    Mosi,
    Miso,
    Cs,
    Drdy,
}

/// <summary>
/// A breakout on jumper wires that a test can swap, pull out or short, simulated an edge at a time. Like a TXB0108, its
/// level shifter keeps each line where it was last driven.
/// </summary>
internal sealed class Breadboard : WiredEsp32
{
    private readonly Dictionary<Line, int> _proper;
    private readonly bool[] _levels = [false, false, false, true, true];
    private readonly Board _board;
    private bool _isBuzzing;
    private int _clocks;
    private int _command;
    private int _reply;

    public Breadboard(Board board)
    {
        _board = board;
        _proper = new()
        {
            [Line.Sclk] = board.ClockPin,
            [Line.Mosi] = board.MosiPin,
            [Line.Miso] = board.MisoPin,
            [Line.Cs] = board.ChipSelectPin,
        };
        if (board.Chip == FrontEndChip.Max30003)
        {
            Max30003 = new Max30003Model(Clock, new SyntheticHeart(leadCount: 1));
        }
        else
        {
            _proper[Line.Drdy] = board.DataReadyPin;
        }

        Wires = new(_proper);
    }

    /// <summary>The pin that each line is wired to.</summary>
    public Dictionary<Line, int> Wires { get; }

    /// <summary>The level that a short circuit holds a line at.</summary>
    public Dictionary<Line, bool> Shorts { get; } = [];

    /// <summary>If so, somebody presses the button when the buzzer sounds.</summary>
    public bool HasButton { get; set; } = true;

    public override bool ReadPin(int pin)
    {
        if (pin == _board.ButtonPin && HasButton)
        {
            return !_isBuzzing;
        }

        if (LineAt(pin) is not { } line)
        {
            Clock.Advance(250_000);
            return PinModes[pin] != PinMode.InputPullDown;
        }

        return line == Line.Drdy ? base.ReadPin(pin) : LevelOf(line);
    }

    public override void WritePin(int pin, bool isHigh)
    {
        _isBuzzing = pin == _board.BuzzerPin ? isHigh : _isBuzzing;
        if (LineAt(pin) is not { } line || Shorts.ContainsKey(line) || _levels[(int)line] == isHigh)
        {
            return;
        }

        _levels[(int)line] = isHigh;
        if (line == Line.Cs)
        {
            (_clocks, _command) = (0, 0);
        }
        else if (line == Line.Sclk && isHigh && !LevelOf(Line.Cs))
        {
            Shift();
        }
    }

    public override void Transfer(ushort[] write, ushort[] read)
    {
        Line[] bus = [Line.Sclk, Line.Mosi, Line.Miso, Line.Cs];
        if (Shorts.Count == 0 && bus.All(line => LineAt(_proper[line]) == line))
        {
            base.Transfer(write, read);
        }
    }

    private Line? LineAt(int pin) => Wires.Where(wire => wire.Value == pin).Select(wire => (Line?)wire.Key).Min();

    private bool LevelOf(Line line) => Shorts.GetValueOrDefault(line, _levels[(int)line]);

    private void Shift()
    {
        _clocks++;
        if (_clocks > 8)
        {
            _levels[(int)Line.Miso] = ((_reply >> (32 - _clocks)) & 1) != 0;
            return;
        }

        _command = (_command << 1) | (LevelOf(Line.Mosi) ? 1 : 0);
        if (_clocks == 8)
        {
            ushort[] read = new ushort[2];
            base.Transfer([(ushort)_command, 0], read);
            _reply = ((read[0] >> 8) << 16) | ((read[1] & 0xFF) << 8) | (read[1] >> 8);
        }
    }
}

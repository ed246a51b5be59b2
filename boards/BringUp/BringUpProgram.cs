using System;
using QtPatch.Hal;
using QtPatch.Hal.Esp32;

namespace QtPatch.Boards.BringUp;

/// <summary>
/// Checks a new board's wires and parts, and times what the firmware needs of it. <c>qtpatch bench</c> reads what this
/// prints, so the words before each colon are fixed.
/// </summary>
internal static class BringUpProgram
{
    private const int PressWithinUs = 15_000_000;

    public static void Run(string processor, Board board)
    {
        Console.WriteLine("QtPatch bring-up: running, for about three minutes. Nobody may wear the electrodes.");
        Console.WriteLine("Processor: " + processor);
        Console.WriteLine("Front end: " + (board.Chip == FrontEndChip.Max30003 ? "max30003" : "ads1293"));
        try
        {
            CheckAndTime(board);
            Console.WriteLine("QtPatch bring-up: done");
        }
        catch (Exception exception)
        {
            Report("program", exception.GetType().FullName + ": " + exception.Message);
        }
    }

    private static void CheckAndTime(Board board)
    {
        // Before the SPI controller takes the pins.
        bool isWired = Report("wires", new WireCheck(board).Run());

        var clock = new Esp32Clock();
        var spi = new Esp32Spi(board.ClockPin, board.MosiPin, board.MisoPin, board.ChipSelectPin);
        IDataReady? dataReady = Patch.OpenDataReady(board, clock);
        var battery = new Esp32Battery(board.BatteryChannel, board.BatteryFullScaleMillivolts);
        var system = new Esp32System(ResetCause.Unknown);
        if (isWired)
        {
            var frontEnd = new FrontEndCheck(board, Patch.NewFrontEnd(spi, dataReady, clock), clock);
            if (Report("front end", frontEnd.Start()))
            {
                Report("electrodes", frontEnd.FindLooseElectrodes());
            }
        }

        Report("button", CheckButton(new Esp32Buzzer(board.BuzzerPin), new Esp32Button(board.ButtonPin), clock));
        Report("battery", CheckBattery(battery.ReadMillivolts()));
        if (Report("memory", system.MeasureFreeHeapBytes() < 400_000 ? "The runtime has found no PSRAM." : ""))
        {
            var timings = new Timings(clock);
            Report("flash", timings.TimeFlash(new Esp32Storage()) ? "" : "A file could not be written and read back.");
            timings.TimeChain();
            timings.TimeLoop(spi, dataReady, battery, system);
            timings.TimeCalls(spi, dataReady, system);
        }
    }

    private static string CheckButton(Esp32Buzzer buzzer, Esp32Button button, Esp32Clock clock)
    {
        if (button.IsDown)
        {
            return "The button reads as pressed. Its wire is shorted to ground, or is on the wrong leg.";
        }

        Console.WriteLine("Press the button when you hear the buzzer.");
        buzzer.Set(true);
        long endUs = clock.NowUs + PressWithinUs;
        bool isPressed = false;
        while (!isPressed && clock.NowUs < endUs)
        {
            isPressed = button.IsDown;
        }

        buzzer.Set(false);
        return isPressed ? "" : "No press came. If there was no sound the buzzer's wire is wrong, else the button's.";
    }

    private static string CheckBattery(int millivolts)
    {
        Console.WriteLine("Battery millivolts: " + millivolts);
        return millivolts switch
        {
            < 2800 => "Too low for a cell: it is not plugged in, or the divider's upper resistor or wire is loose.",
            > 4600 => "Too high for a cell: the divider's lower resistor is loose.",
            _ => "",
        };
    }

    private static bool Report(string part, string fault)
    {
        Console.WriteLine("Check " + part + ": " + (fault.Length == 0 ? "ok" : "FAILED. " + fault));
        return fault.Length == 0;
    }
}

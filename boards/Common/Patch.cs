using System;
using QtPatch.Firmware;
using QtPatch.Hal;
using QtPatch.Hal.Ads1293;
using QtPatch.Hal.Esp32;
using QtPatch.Hal.Max30003;

namespace QtPatch.Boards;

/// <summary>Puts the firmware on an ESP32's ports and runs it for ever.</summary>
internal static class Patch
{
    public static void Run(Board board)
    {
        var clock = new Esp32Clock();
        var storage = new Esp32Storage();
        var guard = new CrashGuard(storage, clock);
        try
        {
            var spi = new Esp32Spi(board.ClockPin, board.MosiPin, board.MisoPin, board.ChipSelectPin);
            var ports = new Ports(
                OpenFrontEnd(board, spi, clock),
                clock,
                new Esp32Radio(),
                storage,
                new Esp32Battery(board.BatteryChannel, board.BatteryFullScaleMillivolts),
                new Esp32System(guard.ReadResetCause()));
            var application = new PatchApplication(ports, OptionsFor(board));
            while (true)
            {
                application.Turn();
            }
        }
        catch (Exception exception)
        {
            guard.RecordAndRestart(exception);
        }
    }

    public static IBlockFrontEnd OpenFrontEnd(Board board, ISpiDevice spi, IClock clock) =>
        board.Chip == FrontEndChip.Max30003
            ? new Max30003FrontEnd(spi, clock)
            : new Ads1293FrontEnd(spi, new Esp32DataReady(board.DataReadyPin, clock), clock);

    public static PatchOptions OptionsFor(Board board)
    {
        var options = new PatchOptions();
        if (board.Chip == FrontEndChip.Max30003)
        {
            options.Settings.Ecg.LeadCount = 1;
        }

        return options;
    }
}

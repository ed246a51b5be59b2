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
    private const int FailurePulseUs = 1_000_000;

    public static void Run(Board board)
    {
        var clock = new Esp32Clock();
        var storage = new Esp32Storage();
        var guard = new CrashGuard(storage, clock);
        using var watchdog = new Esp32Watchdog(guard);
        Esp32Buzzer? buzzer = null;
        try
        {
            buzzer = new Esp32Buzzer(board.BuzzerPin);
            var spi = new Esp32Spi(board.ClockPin, board.MosiPin, board.MisoPin, board.ChipSelectPin);
            var ports = new Ports(
                NewFrontEnd(spi, OpenDataReady(board, clock), clock),
                clock,
                new Esp32Radio(),
                storage,
                new Esp32Battery(board.BatteryChannel, board.BatteryFullScaleMillivolts),
                new Esp32System(guard.ReadResetCause()));
            ports.Crypto = new Esp32Crypto();
            ports.Buzzer = buzzer;
            ports.Button = new Esp32Button(board.ButtonPin);
            ports.Watchdog = watchdog;
            var application = new PatchApplication(ports, OptionsFor(board));
            while (true)
            {
                application.Turn();
            }
        }
        catch (Exception exception)
        {
            // A patch that cannot even start would otherwise fail in silence, for ever.
            buzzer?.Set(true);
            clock.WaitUntil(clock.NowUs + FailurePulseUs);
            buzzer?.Set(false);
            guard.RecordAndRestart(exception);
        }
    }

    /// <summary>Null for a MAX30003, which needs no such line.</summary>
    public static IDataReady? OpenDataReady(Board board, IClock clock) =>
        board.Chip == FrontEndChip.Max30003 ? null : new Esp32DataReady(board.DataReadyPin, clock);

    public static IBlockFrontEnd NewFrontEnd(ISpiDevice spi, IDataReady? dataReady, IClock clock) =>
        dataReady == null ? new Max30003FrontEnd(spi, clock) : new Ads1293FrontEnd(spi, dataReady, clock);

    private static PatchOptions OptionsFor(Board board)
    {
        var options = new PatchOptions();
        if (board.Chip == FrontEndChip.Max30003)
        {
            options.Settings.Ecg.LeadCount = 1;
        }

        return options;
    }
}

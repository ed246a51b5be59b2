using System.Text.Json;
using QtPatch.Boards.BringUp;
using QtPatch.Cli;
using QtPatch.Simulator;

namespace QtPatch.Hal.Esp32.Tests;

/// <summary>The bring-up program on a breadboard with one mistake.</summary>
public sealed class BringUpTests
{
    [Theory]
    [InlineData("Sclk", "SCLK (GPIO 18) is not connected.")]
    [InlineData("Mosi", "MOSI (GPIO 23) is not connected.")]
    [InlineData("Miso", "MISO (GPIO 19) is not connected.")]
    [InlineData("Cs", "CS (GPIO 21) is not connected.")]
    [InlineData("Drdy", "No samples come. DRDY (GPIO 22) is loose, or SYNC is low.")]
    public void A_loose_wire_is_named(string line, string fault)
    {
        Breadboard board = Ads1293Board();
        board.Wires.Remove(Enum.Parse<Line>(line));

        Assert.Equal(fault, OnlyFault(board, OnEsp32.Main));
    }

    [Theory]
    [InlineData("Sclk", false, "SCLK (GPIO 12) is shorted to ground.")]
    [InlineData("Mosi", true, "MOSI (GPIO 11) is shorted to the supply.")]
    [InlineData("Miso", false, "MISO (GPIO 13) is shorted to ground.")]
    [InlineData("Cs", true, "CS (GPIO 10) is shorted to the supply.")]
    public void A_short_circuit_is_named(string line, bool isHigh, string fault)
    {
        Breadboard board = Max30003Board();
        board.Shorts[Enum.Parse<Line>(line)] = isHigh;

        Assert.Equal(fault, OnlyFault(board, OnEsp32S3Max30003.Main));
    }

    [Fact]
    public void Any_two_swapped_wires_are_named_with_their_pins()
    {
        Line[] lines = Enum.GetValues<Line>();
        foreach ((Line a, Line b) in from a in lines from b in lines where a < b select (a, b))
        {
            Breadboard board = Ads1293Board();
            (int pinA, int pinB) = (board.Wires[a], board.Wires[b]);
            (board.Wires[a], board.Wires[b]) = (pinB, pinA);

            Assert.Equal(
                $"{a} is on GPIO {pinB} and belongs on GPIO {pinA}. {b} is on GPIO {pinA} and belongs on GPIO {pinB}.",
                OnlyFault(board, OnEsp32.Main),
                ignoreCase: true);
        }
    }

    [Fact]
    public void A_breakout_without_power_is_named()
    {
        Breadboard board = Max30003Board();
        board.Wires.Clear();

        Assert.Contains("3.3 V and ground", OnlyFault(board, OnEsp32S3Max30003.Main));
    }

    [Theory]
    [InlineData(ChipFault.ClockStopped, "FCLK")]
    [InlineData(ChipFault.WrongGain, "capacitor")]
    public void A_chip_that_answers_but_does_not_convert_well_is_named(ChipFault fault, string word)
    {
        Breadboard board = Max30003Board();
        board.Max30003.Fault = fault;

        Assert.Contains(word, OnlyFault(board, OnEsp32S3Max30003.Main));
    }

    [Fact]
    public void A_loose_electrode_divider_and_button_are_named()
    {
        Breadboard board = Ads1293Board();
        board.FrontEnd.Fault = ChipFault.RightLegOff;
        Assert.StartsWith("RA or RL has no contact", OnlyFault(board, OnEsp32.Main));

        board = Ads1293Board();
        board.AdcCounts = 4095;
        Assert.Contains("lower resistor", OnlyFault(board, OnEsp32.Main));

        board = Ads1293Board();
        board.HasButton = false;
        Assert.StartsWith("No press came", OnlyFault(board, OnEsp32.Main));
    }

    [Fact]
    public async Task A_sound_board_passes_and_leaves_no_file_and_the_command_reads_its_log()
    {
        Breadboard board = Max30003Board();
        string path = Path.GetTempFileName();
        var output = new StringWriter();

        string log = Run(OnEsp32S3Max30003.Main);
        File.WriteAllText(path, log);
        int status = await CommandLine.RunAsync(["bench", path, "--json"], output, TextWriter.Null);
        File.Delete(path);

        Assert.EndsWith("done", log.Trim());
        Assert.DoesNotContain("passkey", log, StringComparison.OrdinalIgnoreCase);
        Assert.Empty(board.Files);
        Assert.Equal(0, status);
        JsonElement verdict = JsonSerializer.Deserialize<JsonElement>($"{output}").GetProperty("board");
        Assert.True(verdict.GetProperty("keeps_up").GetBoolean(), $"{verdict}");
    }

    private static Breadboard Ads1293Board() => new(Boards.Esp32.Program.Board);

    private static Breadboard Max30003Board() => new(Boards.Esp32S3Max30003.Program.Board);

    /// <summary>A board without PSRAM skips the timings, which are slow and say nothing of the wires.</summary>
    private static string OnlyFault(Breadboard board, Action main)
    {
        board.FreeHeapBytes = 50_000;
        string[] faults = [.. Run(main).Split('\n').Where(line => line.Contains("FAILED"))];

        Assert.Equal(2, faults.Length);
        Assert.Contains("no PSRAM", faults[1]);
        return faults[0].Split("FAILED. ")[1].Trim();
    }

    private static string Run(Action main)
    {
        TextWriter console = Console.Out;
        var log = new StringWriter();
        Console.SetOut(log);
        main();
        Console.SetOut(console);
        return log.ToString();
    }
}

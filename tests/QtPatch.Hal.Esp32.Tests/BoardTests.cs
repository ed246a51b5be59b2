using QtPatch.Boards;
using QtPatch.Protocol;
using QtPatch.Simulator;

namespace QtPatch.Hal.Esp32.Tests;

/// <summary>Each board's own Main, on the stand-ins.</summary>
public sealed class BoardTests : IDisposable
{
    private readonly WiredEsp32 _chip = new();
    private readonly FakePhone _phone = new();
    private readonly StringWriter _console = new();
    private readonly TextWriter _realConsole = Console.Out;

    public BoardTests() => Console.SetOut(_console);

    public void Dispose()
    {
        Console.SetOut(_realConsole);
        _console.Dispose();
    }

    [Theory]
    [InlineData("Esp32")]
    [InlineData("Esp32S3")]
    public void Main_measures_the_heart_for_a_phone_with_the_passkey_and_does_so_again_after_a_crash(string board)
    {
        Action main = board == "Esp32" ? Boards.Esp32.Program.Main : Boards.Esp32S3.Program.Main;

        Assert.InRange(HeartRateBeforeCrash(main), 58, 62);
        Assert.DoesNotContain("Last crash", _console.ToString());
        Assert.InRange(_chip.Collections, 1, 2);

        Assert.InRange(HeartRateBeforeCrash(main), 58, 62);
        Assert.Contains("Last crash: System.IO.InvalidDataException: Injected", _console.ToString());
    }

    [Fact]
    public void The_data_ready_line_is_left_without_a_pull_up()
    {
        _ = new Esp32DataReady(22, new Esp32Clock());

        Assert.Equal("Input", $"{_chip.PinModes[22]}");
    }

    [Fact]
    public void The_board_with_a_MAX30003_measures_the_heart()
    {
        _chip.Max30003 = new Max30003Model(_chip.Clock, new SyntheticHeart(leadCount: 1, seed: 1));

        Assert.InRange(HeartRateBeforeCrash(Boards.Esp32S3Max30003.Program.Main), 58, 62);
        Assert.Equal(0, _chip.Max30003.OverflowedSamples);
    }

    [Fact]
    public void A_press_of_the_boards_button_is_answered_by_its_buzzer()
    {
        Board board = Boards.Esp32.Program.Board;
        var isPressed = false;
        _chip.OnTransfer = () =>
        {
            if (!isPressed && _chip.Clock.NowUs > 2_000_000)
            {
                isPressed = true;
                _chip.PinWrites.Clear();
                _chip.RaiseEdge(board.ButtonPin, isRising: false);
                _chip.RaiseEdge(board.ButtonPin, isRising: true);
            }
            else if (_chip.Clock.NowUs > 4_000_000)
            {
                throw new InvalidDataException("Done");
            }
        };

        Assert.Throws<RebootException>(Boards.Esp32.Program.Main);

        // The second pulse is for the exception that ends this test.
        Assert.Equal([true, false, true, false], _chip.PinWrites.Select(write => write.Item2));
        Assert.All(_chip.PinWrites, write => Assert.Equal(board.BuzzerPin, write.Item1));
    }

    [Fact]
    public void A_patch_that_cannot_start_sounds_before_it_tries_again()
    {
        Board board = Boards.Esp32.Program.Board;
        _chip.Reserve(board.ChipSelectPin);

        Assert.Throws<RebootException>(Boards.Esp32.Program.Main);

        Assert.Equal([(board.BuzzerPin, true), (board.BuzzerPin, false)], _chip.PinWrites.TakeLast(2));
    }

    [Fact]
    public void In_interval_mode_the_chip_sleeps_with_its_radio_off_and_wakes_to_measure()
    {
        byte[] setIntervalMode = [1, 1, 5, 4, 1, 0];
        var step = 0;
        _chip.OnTransfer = () =>
        {
            if (step == 0 && _chip.Clock.NowUs > 1_000_000)
            {
                step++;
                Pair();
                _phone.Write(PatchService.CommandsUuid, setIntervalMode);
            }
            else if (step == 1 && _chip.Clock.NowUs > 3_000_000)
            {
                step++;
                _phone.Disconnect();
            }
            else if (_chip.Clock.NowUs > 910_000_000)
            {
                Assert.Equal("QtPatch", _phone.AdvertisedName);
                throw new InvalidDataException("Awake");
            }
        };

        Assert.Throws<RebootException>(Boards.Esp32.Program.Main);

        Assert.Contains("InvalidDataException: Awake", _console.ToString());
        Assert.InRange(_chip.SleptUs / 1_000_000, 770, 785);
    }

    [Theory]
    [InlineData("Esp32", new[] { 0, 1, 2, 3, 5, 6, 7, 8, 9, 10, 11, 12, 15, 16, 17 })]
    [InlineData("Esp32S3", new[] { 0, 3, 19, 20, 26, 27, 28, 29, 30, 31, 32, 33, 34, 35, 36, 37, 43, 44, 45, 46 })]
    public void The_pins_are_free_ones_and_are_those_on_the_boards_page(string name, int[] taken)
    {
        Board board = name == "Esp32" ? Boards.Esp32.Program.Board : Boards.Esp32S3.Program.Board;
        int[] adcPins = name == "Esp32" ? [36, 37, 38, 39, 32, 33, 34, 35] : [1, 2, 3, 4, 5, 6, 7, 8, 9, 10];
        int[] pins =
        [
            board.ClockPin, board.MosiPin, board.MisoPin, board.ChipSelectPin, board.DataReadyPin,
            adcPins[board.BatteryChannel], board.BuzzerPin, board.ButtonPin,
        ];

        Assert.Empty(pins.Intersect(taken));
        Assert.Distinct(pins);
        var page = File.ReadLines(Path.Combine(TestData.RepositoryRoot, "boards", name, "README.md"));
        var rows = page.Where(line => line.StartsWith('|')).Skip(2);
        Assert.Equal(pins.Select(pin => $" {pin} "), rows.Select(row => row.Split('|')[2]));
    }

    [Fact]
    public void The_bench_prints_its_figures_and_an_end_marker()
    {
        Boards.Bench.Program.Main();

        Assert.Matches(
            @"Microseconds a sample: \d+\s+Free heap bytes: 3000000\s+Beats: 1\d\d\s+Digest: [0-9A-F]{8}\s+.*done\s+$",
            _console.ToString());
    }

    private void Pair()
    {
        _phone.Connect();
        _phone.Pair(int.Parse(_console.ToString().Split("passkey: ")[1][..6], provider: null));
    }

    /// <summary>Pairs after a second, and throws into the loop after fifteen.</summary>
    private int HeartRateBeforeCrash(Action main)
    {
        long startUs = _chip.Clock.NowUs;
        var isPaired = false;
        var rateBpm = 0;
        _chip.OnTransfer = () =>
        {
            if (isPaired)
            {
                _phone.Receive(PatchService.RecordsUuid);
                rateBpm = _phone.Receive("2A37").LastOrDefault()?[1] ?? rateBpm;
            }
            else if (_chip.Clock.NowUs > startUs + 1_000_000)
            {
                isPaired = true;
                Pair();
                _phone.Subscribe("2A37");
            }

            if (_chip.Clock.NowUs > startUs + 15_000_000)
            {
                throw new InvalidDataException("Injected");
            }
        };

        Assert.Throws<RebootException>(main);
        return rateBpm;
    }
}

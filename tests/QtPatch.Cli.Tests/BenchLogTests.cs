using System.Text.Json;

namespace QtPatch.Cli.Tests;

public sealed class BenchLogTests : IDisposable
{
    private static readonly Lazy<string> Digest =
        new(() => CliRun.Of("bench", "--json").Json.GetProperty("digest").GetString()!);

    private readonly string _path = Path.GetTempFileName();

    public void Dispose() => File.Delete(_path);

    [Fact]
    public void A_board_whose_chain_is_fast_and_whose_loop_is_slow_does_not_keep_up()
    {
        string stamped = string.Concat(Log().Split('\n').Select(line => $"12:00:01.250 -> {line}\r\n"));

        JsonElement json = Bench("QtPatch bring-up: running\nDigest: 0\nrst:0x1\n" + stamped).Succeeded().Json;

        Assert.InRange(json.GetProperty("microseconds_per_unit").GetDouble(), 0.5, 2);
        Assert.InRange(json.GetProperty("board").GetProperty("loop_microseconds_per_unit").GetDouble(), 4, 8);
        Assert.False(json.GetProperty("board").GetProperty("keeps_up").GetBoolean());
    }

    [Theory]
    [InlineData("QtPatch bring-up: running", "", "has no line \"QtPatch bring-up: running\"")]
    [InlineData("Loop sample microseconds: 8000", "", "has no line \"Loop sample microseconds\"")]
    [InlineData("microseconds: 8000", "microseconds: 8?00", "\"Loop sample microseconds: 8?00\" cannot be read")]
    [InlineData("Digest: ", "Digest: 1", "Build both from the same source")]
    [InlineData("memory: ok", "memory: FAILED. No PSRAM.\nChain sample microseconds: x", "of the memory: No PSRAM.")]
    public void What_is_wrong_with_a_log_or_its_board_is_named(string text, string replacement, string message)
    {
        CliRun run = Bench(Log().Replace(text, replacement));

        Assert.Equal(1, run.Status);
        Assert.Contains(message, run.Error);
    }

    private static string Log() => $"""
        QtPatch bring-up: running
        Processor: esp32
        Front end: ads1293
        Check memory: ok
        Flash write microseconds: 61000
        Chain sample microseconds: 700
        Digest: {Digest.Value}
        Loop sample microseconds: 8000
        Collection microseconds: 9000
        Radio start microseconds: 200000
        """;

    private CliRun Bench(string log)
    {
        File.WriteAllText(_path, log);
        return CliRun.Of("bench", _path, "--json");
    }
}

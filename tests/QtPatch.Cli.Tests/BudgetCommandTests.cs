using System.Text.Json;

namespace QtPatch.Cli.Tests;

/// <summary>The commands only. QtPatch.CostMeter.Tests holds the firmware to its budget.</summary>
public class BudgetCommandTests
{
    [Fact]
    public void Budget_gives_its_figures_and_a_speed_at_which_nothing_is_lost()
    {
        JsonElement json = CliRun.Of("budget", "--seconds", "6", "--unit-us", "1", "--json").Succeeded().Json;

        Assert.InRange(json.GetProperty("mean_units_per_sample").GetDouble(), 300, 2500);
        Assert.InRange(json.GetProperty("worst_slice_units").GetDouble(), 1000, 10_000);
        Assert.InRange(json.GetProperty("heap_bytes").GetInt32(), 10_000, 128 * 1024);
        Assert.Equal(0, json.GetProperty("allocated_bytes_per_sample").GetDouble());
        string slowest = json.GetProperty("slowest_lossless_unit_us").GetRawText();
        Assert.Equal(0, LostSamplesAt(slowest));
        Assert.True(LostSamplesAt("6") > 0);
    }

    [Theory]
    [InlineData(1, "missing.hea", "budget", "missing.hea")]
    [InlineData(1, "too slow to start", "budget", "--seconds", "2", "--unit-us", "100")]
    [InlineData(2, "do not apply to a recording", "budget", "any.hea", "--heart-rate", "90")]
    [InlineData(2, "--unit-us must be", "budget", "--unit-us", "0")]
    public void Budget_names_what_is_wrong(int status, string message, params string[] args)
    {
        CliRun run = CliRun.Of(args);

        Assert.Equal(status, run.Status);
        Assert.Contains(message, run.ErrorLines[0]);
    }

    [Fact]
    public void Bench_gives_the_digest_of_the_unmetered_chain_and_a_boards_speed()
    {
        var benchmark = new Bench.Benchmark(Ecg.TEndMethod.Derivative);
        benchmark.Run(() => 0);

        JsonElement json = CliRun.Of("bench", "--microseconds", "1000", "--json").Succeeded().Json;

        Assert.Equal($"{benchmark.Results.Value:X8}", json.GetProperty("digest").GetString());
        double units = json.GetProperty("units_per_sample").GetDouble();
        Assert.Equal(1000 / units, json.GetProperty("microseconds_per_unit").GetDouble(), tolerance: 0.005);
    }

    private static long LostSamplesAt(string unitUs) =>
        CliRun.Of("budget", "--seconds", "6", "--unit-us", unitUs, "--json")
            .Json.GetProperty("lost_samples").GetInt64();
}

using System.Globalization;
using System.Text.Json;
using QtPatch.Records;
using QtPatch.Simulator;

namespace QtPatch.Cli.Tests;

/// <summary>--start and --end, on two minutes that begin a minute before midnight.</summary>
public sealed class PartTests : IDisposable
{
    private readonly Scratch _scratch = new();
    private readonly string _record;

    public PartTests()
    {
        var heart = new SyntheticHeart { State = seconds => new HeartState { RateBpm = seconds < 60 ? 60 : 90 } };
        _record = _scratch.Record("night", heart, seconds: 120);
        string[] header = File.ReadAllLines($"{_record}.hea");
        File.WriteAllLines($"{_record}.hea", [$"{header[0]} 23:59:00 04/03/2025", .. header[1..]]);
    }

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [InlineData("30", "90s")]
    [InlineData("0,5min", "0:01:30")]
    [InlineData("2025-03-04T23:59:30", "2025-03-05 00:00:30")]
    [InlineData("T23:59:30", "T0:00:30")]
    public void A_converted_part_has_its_samples_and_its_own_clock(string start, string end)
    {
        CliRun.Of("convert", _record, _scratch.PathOf("part.hea"), "--start", start, "--end", end).Succeeded();
        Recording part = Recording.Open(_scratch.PathOf("part"));

        Assert.Equal(new DateTime(2025, 3, 4, 23, 59, 30), part.Start);
        Assert.Equal(Recording.Open(_record).SelectLeads().ReadAll()[1][7500..22_500], part.SelectLeads().ReadAll()[1]);
    }

    [Fact]
    public void A_part_is_measured_alone_in_the_time_of_the_whole()
    {
        JsonElement summary = CliRun.Of("analyze", _record, "--start", "70", "--out", _scratch.PathOf("part"), "--json")
            .Succeeded().Json;
        CliRun.Of("analyze", _record, "--out", _scratch.PathOf("whole")).Succeeded();

        Assert.Equal(50, summary.GetProperty("duration_s").GetDouble());
        Assert.Equal(90, summary.GetProperty("heart_rate_bpm").GetDouble(), tolerance: 1);
        Assert.Equal(
            BeatTimes("whole").Where(s => s > 71),
            BeatTimes("part").Where(s => s > 71),
            (a, b) => Math.Abs(a - b) < 0.005);

        IEnumerable<double> BeatTimes(string folder) => File.ReadLines(_scratch.PathOf($"{folder}/night.beats.csv"))
            .Skip(1).Select(row => double.Parse(row.Split(',')[0], CultureInfo.InvariantCulture));
    }

    [Theory]
    [InlineData("--start 1:30", 2, "must be a time")]
    [InlineData("--start 1,500", 2, "must be a time")]
    [InlineData("--start 3min", 1, "lasts 120 s, and has no part from 180 s on")]
    [InlineData("--start 60 --end 30", 1, "has no part from 60 s to 30 s")]
    [InlineData("--start 2025-03-04T23:00", 1, "has no part from -3540 s on")]
    public void A_part_that_is_not_there_is_refused(string options, int status, string cause)
    {
        CliRun run = CliRun.Of(["analyze", _record, .. options.Split(' ')]);

        Assert.Equal(status, run.Status);
        Assert.Contains(cause, run.ErrorLines[0]);
    }
}

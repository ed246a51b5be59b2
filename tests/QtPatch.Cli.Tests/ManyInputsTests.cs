using System.Text.Json;
using QtPatch.Simulator;

namespace QtPatch.Cli.Tests;

/// <summary>However many recordings a run has, each one's results stay its own.</summary>
public sealed class ManyInputsTests : IDisposable
{
    private readonly Scratch _scratch = new();

    private string Out => _scratch.PathOf("out");

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void A_folder_gives_the_lines_and_bytes_of_its_recordings_one_by_one()
    {
        // The first takes longest, so that the others end before it.
        string[] records =
            [.. Enumerable.Range(0, 5).Select(i => Heart($"in/r{i}", 60 + i, seconds: i == 0 ? 120 : 5))];
        File.WriteAllText($"{records[2]}.hea", "r2 two 250");
        CliRun[] single =
            Array.ConvertAll(records, r => CliRun.Of("analyze", r + ".hea", "--out", _scratch.PathOf("one")));
        CliRun all = CliRun.Of("analyze", _scratch.PathOf("in"), "--out", Out);

        Assert.Equal(1, all.Status);
        Assert.Equal(string.Concat(single.Select(run => run.Output)), all.Output);
        Assert.Equal(single[2].ErrorLines, all.ErrorLines[^1..]);
        Assert.Equal(_scratch.FilesIn("one"), _scratch.FilesIn("out"));
        Assert.All(_scratch.FilesIn("one"), name => Assert.Equal(Text($"one/{name}"), Text($"out/{name}")));
    }

    [Fact]
    public void A_recording_keeps_its_own_name_and_its_results_name_it()
    {
        string[] records = [Heart("a/x", 60), Heart("b/x", 70), Heart("c/x-2", 80)];
        CliRun.Of(["analyze", .. records, "--out", Out]).Succeeded();

        Assert.Equal(records.Select(record => $"{record}.hea"), new[] { "x", "x-3", "x-2" }.Select(InputOf));
        Assert.Contains($"{records[1]}.hea", Text("out/x-3.html"));
    }

    [Fact]
    public void Another_recordings_results_are_replaced_whole_and_with_a_word()
    {
        string first = Heart("a/x", 60);
        CliRun.Of("analyze", first, "--out", Out, "--aecg").Succeeded();
        CliRun run = CliRun.Of("analyze", Heart("b/x", 70), "--out", Out).Succeeded();

        Assert.Contains($"replacing the results of {first}.hea", run.ErrorLines[0]);
        Assert.DoesNotContain("x.aecg.xml", _scratch.FilesIn("out"));
    }

    [Fact]
    public void An_original_with_a_results_name_is_left_alone()
    {
        CliRun.Of("convert", Heart("a/x", 60), Path.Combine(Out, "x.aecg.xml")).Succeeded();
        CliRun.Of("analyze", Heart("b/x", 70), "--out", Out).Succeeded();

        Assert.Contains("x.aecg.xml", _scratch.FilesIn("out"));
    }

    [Fact]
    public void Too_many_gaps_for_aECG_cost_only_that_file()
    {
        File.WriteAllLines(_scratch.PathOf("x.csv"), ["ecg (mV)", .. Enumerable.Repeat("0.1\nNaN", 66_000)]);
        CliRun run = CliRun.Of("analyze", _scratch.PathOf("x.csv"), "--rate", "1000", "--out", Out, "--aecg");

        Assert.Equal(1, run.Status);
        Assert.Contains("too many gaps for aECG: they make 66000 sequences, and the limit is 65536", run.Error);
        Assert.Equal(["x.beats.csv", "x.html", "x.qtp", "x.summary.json", "x.windows.csv"], _scratch.FilesIn("out"));
    }

    [Fact]
    public void A_rate_that_some_inputs_need_does_not_override_the_others()
    {
        string record = Heart("x", 60);
        File.WriteAllLines(_scratch.PathOf("bare.txt"), Enumerable.Repeat("0.1", 1000));

        Assert.Equal([10, 2], Durations(record, _scratch.PathOf("bare.txt")));
        Assert.Equal([5], Durations(record));

        static IEnumerable<double> Durations(params string[] inputs) =>
            CliRun.Of(["analyze", .. inputs, "--rate", "500", "--json"]).Succeeded().OutputLines
                .Select(line => JsonSerializer.Deserialize<JsonElement>(line).GetProperty("duration_s").GetDouble());
    }

    [Fact]
    public void A_name_cannot_forge_a_line_or_drive_the_terminal()
    {
        CliRun run = CliRun.Of("analyze", _scratch.PathOf("a\e[31m\nfake: QTc 400 ms (normal)\n.edf"));

        Assert.DoesNotContain(Assert.Single(run.ErrorLines), char.IsControl);
    }

    [Fact]
    public async Task Messages_that_cannot_be_written_stop_nothing()
    {
        using var output = new StringWriter();
        int status =
            await CommandLine.RunAsync(["analyze", Heart("a/x", 60), Heart("b/x", 70)], output, new FullDisk());

        Assert.Equal(0, status);
        Assert.Contains("x-2: QTc", output.ToString());
    }

    private string Heart(string name, double bpm, double seconds = 10) =>
        _scratch.Record(name, new SyntheticHeart { State = _ => new HeartState { RateBpm = bpm } }, seconds);

    private string Text(string name) => File.ReadAllText(_scratch.PathOf(name));

    private string InputOf(string name) =>
        JsonSerializer.Deserialize<JsonElement>(Text($"out/{name}.summary.json")).GetProperty("input").GetString();

    private sealed class FullDisk : StringWriter
    {
        public override void Write(string value) => throw new IOException("No space left on device");
    }
}

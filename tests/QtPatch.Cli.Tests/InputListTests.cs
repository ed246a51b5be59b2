using System.Text.Json;

namespace QtPatch.Cli.Tests;

/// <summary>However the recordings are named, each is analysed once.</summary>
public sealed class InputListTests : IDisposable
{
    private readonly Scratch _scratch = new();

    private string Folder => _scratch.PathOf("in");

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void A_folder_means_its_recordings_and_not_their_parts_or_results()
    {
        string record = _scratch.Record("in/a", seconds: 3);
        _scratch.Record("in/part", seconds: 3);
        File.WriteAllText(_scratch.PathOf("in/whole.hea"), "whole/2 2 250 1500\npart 750\npart 750\n");
        File.WriteAllText(_scratch.PathOf("in/README.txt"), "Recorded on 4 March.");
        File.WriteAllLines(_scratch.PathOf("in/labels.csv"), ["record,qt_ms", .. Enumerable.Repeat("a,400", 99)]);
        foreach (string copy in new[] { "in/b.csv", "in/c.xml", "in/d.edf" })
        {
            CliRun.Of("convert", record, _scratch.PathOf(copy)).Succeeded();
        }

        CliRun.Of("analyze", record, "--out", Folder, "--aecg").Succeeded();
        CliRun run = CliRun.Of("analyze", Folder, record, "--json").Succeeded();

        Assert.Equal(["a", "b", "c", "d", "whole"], Names(run));
        Assert.Collection(
            run.ErrorLines,
            line => Assert.Contains("passed over README.txt: holds too few numbers", line),
            line => Assert.Contains("passed over labels.csv: no signal is an ECG", line),
            line => Assert.Matches("passed over a.aecg.xml, a.beats.csv, .*: from an earlier run", line));
    }

    [Fact]
    public void Every_file_in_a_folder_is_analysed_or_named_with_the_reason()
    {
        string record = _scratch.Record("heart", seconds: 3);
        string[] recordings = ["S01.aecg.xml", "S01.day1.aecg.xml", "S01.day1.edf", "S01.day2.aecg.xml", "table.csv"];
        Array.ForEach(recordings, name => CliRun.Of("convert", record, Path.Combine(Folder, name)).Succeeded());
        File.Move(Path.Combine(Folder, "table.csv"), Path.Combine(Folder, "table.export"));
        File.WriteAllText(Path.Combine(Folder, "S01.day3.edf"), "");
        File.WriteAllText(Path.Combine(Folder, "S01.day1.pdf"), "%PDF-1.4");
        File.Copy(Path.Combine(Folder, "S01.day1.edf"), Path.Combine(Folder, ".S02.edf"));
        Directory.CreateDirectory(Path.Combine(Folder, "S03"));
        CliRun run = CliRun.Of("analyze", Folder, "--json").Succeeded();

        Assert.Equal(["S01.aecg", "S01.day1.aecg", "S01.day1", "S01.day2.aecg", "table"], Names(run));
        Assert.Collection(
            run.ErrorLines,
            line => Assert.Contains(".S02.edf: is hidden", line),
            line => Assert.Contains("S01.day1.pdf: is a PDF", line),
            line => Assert.Contains("S01.day3.edf: is empty", line),
            line => Assert.Contains("S03: is a folder", line));
    }

    [Fact]
    public void All_of_a_records_files_count_as_one_input()
    {
        string record = _scratch.Record("in/a", seconds: 3);
        File.WriteAllBytes($"{record}.atr", [0, 0]);

        Assert.Equal(["a"], Names(CliRun.Of(["analyze", .. Directory.GetFiles(Folder), record, "--json"]).Succeeded()));
    }

    [Fact]
    public void A_folder_without_a_recording_is_bad_input()
    {
        _scratch.Record("in/deeper/a", seconds: 1);
        CliRun run = CliRun.Of("analyze", Folder);

        Assert.Equal(1, run.Status);
        Assert.Contains("holds no recording", run.ErrorLines[^1]);
    }

    private static IEnumerable<string> Names(CliRun run) =>
        run.OutputLines.Select(line => JsonSerializer.Deserialize<JsonElement>(line).GetProperty("name").GetString());
}

using System.Text.Json;

namespace QtPatch.Cli.Tests;

/// <summary>The command only. QtPatch.Link.Tests tests the link.</summary>
public class SimulateTests
{
    [Fact]
    public void A_recording_is_played_over_and_over_and_every_beat_is_accounted_for()
    {
        using var scratch = new Scratch();
        string[] options = ["--hours", "0.1", "--faults", "--seed", "4", "--backlog-bytes", "1000", "--json"];

        JsonElement json = CliRun.Of(["simulate", scratch.Record("short"), .. options]).Succeeded().Json;

        int Count(string key) => json.GetProperty(key).GetInt32();
        Assert.InRange(Count("beats_measured"), 330, 380);
        Assert.Equal(Count("beats_measured"), Count("beats_received") + Count("beats_reported_lost"));
        Assert.True(Count("beats_reported_lost") > 0 && Count("disconnects") > 0);
        Assert.Equal(0, Count("duplicates"));
    }

    [Theory]
    [InlineData("keyed", 0)]
    [InlineData("passkey", 1)]
    public void Only_the_passkey_link_has_anybody_type(string link, int typed)
    {
        JsonElement json = CliRun.Of("simulate", "--hours", "0.01", "--link", link, "--json").Succeeded().Json;

        Assert.Equal(typed, json.GetProperty("passkeys_typed").GetInt32());
        Assert.Equal(0, json.GetProperty("radio_restarts").GetInt32());
    }

    [Fact]
    public void Without_faults_the_table_shows_no_disconnect() =>
        Assert.Contains("Disconnects in 0.01 h: 0.", CliRun.Of("simulate", "--hours", "0.01").Succeeded().OutputLines);

    [Theory]
    [InlineData(1, "missing.hea", "simulate", "missing.hea")]
    [InlineData(2, "--hours must be", "simulate", "--hours", "0")]
    [InlineData(2, "--backlog-bytes must be", "simulate", "--backlog-bytes", "10")]
    public void Simulate_names_what_is_wrong(int status, string message, params string[] args)
    {
        CliRun run = CliRun.Of(args);

        Assert.Equal(status, run.Status);
        Assert.Contains(message, run.ErrorLines[0]);
    }
}

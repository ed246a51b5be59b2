using System.Text.RegularExpressions;

namespace QtPatch.Link.Tests;

public class ReadmeExampleTests
{
    [Fact]
    public void The_readme_shows_the_lines_that_are_compiled_here()
    {
        string source = DocExamples.Read("tests/QtPatch.Link.Tests/Client/ReadmeExampleTests.cs");
        string[] lines = Regex.Match(source, @"CancellationToken stop\)\n    {\n(.*?)\n    }", RegexOptions.Singleline)
            .Groups[1].Value.Split('\n');

        Assert.Equal(10, lines.Length);
        Assert.Contains(
            $"```csharp\n{string.Join('\n', lines.Select(line => line[8..]))}\n```",
            DocExamples.Read("README.md"),
            StringComparison.Ordinal);
    }

    [Fact]
    public async Task The_example_runs()
    {
        var patch = new ScriptedPatch();
        using var stop = new CancellationTokenSource();
        List<string> shown = [];

        Task running = RunExample(patch, new History(), shown.Add, stop.Token);
        await stop.CancelAsync();
        await running;

        Assert.StartsWith("Active alerts: None", Assert.Single(shown), StringComparison.Ordinal);
        Assert.Equal(Opcode.MarkSymptom, (Opcode)patch.Commands[^1][Command.OpcodeAt]);
    }

    private static async Task RunExample(
        IPatchTransport transport, History history, Action<string> show, CancellationToken stop)
    {
        // SaveAsync gets every beat, window and alert once and in order, with a checkpoint to store beside them.
        await using var client = new PatchClient(transport, history.SaveAsync, history.LastCheckpoint);
        client.StatusReceived += now => show($"Active alerts: {now.ActiveAlerts}. Battery: {now.BatteryPercent} %");
        client.AlertReceived += e => show($"{e.Change.Alert} {(e.Change.Started ? "began" : "ended")} at {e.Utc}");
        client.LiveWindow += window => show(window.Value.Status == QtStatus.Measured
            ? $"QTc {window.Value.QtcMs} ms at {window.Utc}"
            : $"No QT: {window.Value.Status}");
        await client.ConnectAsync(stop);
        await client.MarkSymptomAsync(Symptom.Palpitations);
        await client.StayConnectedAsync(stop);
    }

    private sealed class History
    {
        public string LastCheckpoint { get; private set; }

        public Task SaveAsync(PatchBatch batch)
        {
            LastCheckpoint = batch.Checkpoint;
            return Task.CompletedTask;
        }
    }
}

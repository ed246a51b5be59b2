using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace QtPatch.Receiver.Tests;

/// <summary>`qtpatch record` and `qtpatch virtual-patch` as a user runs them.</summary>
public sealed class CommandLineTests : IDisposable
{
    private readonly Scratch _scratch = new();

    private string Out => _scratch["night"];

    [UnixFact]
    public async Task A_nights_alert_runs_the_command_over_a_kill_and_stopping_writes_files_that_variability_reads()
    {
        using var patch = new QtpatchProcess(
            ["virtual-patch", "--port", "0", "--speed", "200", "--json", "--key-file", _scratch["key"]]);
        await Wait.UntilAsync(() => patch.Printed.Contains('}'));
        JsonNode first = JsonNode.Parse(Regex.Match(patch.Printed, "{.*}").Value);
        Assert.Equal((string)first["key"], File.ReadAllText(_scratch["key"]).Trim());
        string[] options = ["--connect", $"localhost:{first["port"]}", "--on-alert", "echo \"Called: $QTPATCH_ALERT\""];
        using (QtpatchProcess killed = Record(options))
        {
            await Wait.UntilAsync(() => killed.Printed.Contains("Baseline learnt"));
            using QtpatchProcess second = Record(options);
            AssertFails(second, "Another receiver is already using");
        }

        using QtpatchProcess receiver = Record(options);
        await Wait.UntilAsync(() => receiver.Printed.Contains("Called: ventricular-rhythm"));
        receiver.Signal("USR1");
        await Wait.UntilAsync(() => receiver.Printed.Contains("acknowledged") && File.Exists(_scratch["heard.wav"]));
        receiver.Signal("TERM");

        Assert.Equal(0, receiver.WaitForExit());
        Assert.Contains("<svg", File.ReadAllText(Path.Combine(Out, "history.html")));
        Assert.Contains("\"ventricular-rhythm\"", File.ReadAllText(Path.Combine(Out, "history.summary.json")));
        using var variability = new QtpatchProcess(["variability", Path.Combine(Out, "history.beats.csv"), "--json"]);
        Assert.Equal(0, variability.WaitForExit());
        Assert.Matches(@"""qtvi"":-\d", variability.Printed);
    }

    [UnixFact]
    public void A_wrong_key_on_a_new_folder_is_named()
    {
        using var patch = new ServedPatch(speed: 1);
        File.WriteAllText(_scratch["key"], PatchKey.Generate().Text);

        using QtpatchProcess receiver = Record("--connect", $"127.0.0.1:{patch.Address.Port}");

        AssertFails(receiver, "The patch has another key");
    }

    [BusFact]
    public Task An_absent_adapter_is_named() => ClientTrials.OnLoop(async () =>
    {
        using var bus = new PrivateBus();
        using StandInBlueZ bluez = await StandInBlueZ.StartAsync(bus);
        bluez.HasAdapter = false;
        File.WriteAllText(_scratch["key"], PatchKey.Generate().Text);

        using var receiver = new QtpatchProcess(Arguments(), bus.Address);

        await Wait.UntilAsync(() => receiver.HasExited);
        AssertFails(receiver, "no Bluetooth adapter");
    });

    [UnixFact]
    public void A_damaged_database_is_named_called_and_kept()
    {
        string database = Path.Combine(Directory.CreateDirectory(Out).FullName, DatabaseFile.Name);
        File.WriteAllText(database, new string('x', 5000));
        File.WriteAllText(_scratch["key"], PatchKey.Generate().Text);

        using QtpatchProcess receiver = Record("--on-alert", "echo \"Called: $QTPATCH_TITLE\"");

        AssertFails(receiver, "is damaged");
        Assert.Contains("Called: The receiver cannot start", receiver.Printed);
        Assert.Equal(new string('x', 5000), File.ReadAllText(database));
    }

    public void Dispose() => _scratch.Dispose();

    private static void AssertFails(QtpatchProcess process, string cause)
    {
        Assert.Equal(1, process.WaitForExit());
        Assert.Matches($"(?m)^qtpatch: .*{cause}", process.Printed);
    }

    private QtpatchProcess Record(params string[] options) => new([.. Arguments(), .. options]);

    private string[] Arguments() =>
        ["record", "--key-file", _scratch["key"], "--out", Out, "--player", $"cat > {_scratch["heard.wav"]}"];
}

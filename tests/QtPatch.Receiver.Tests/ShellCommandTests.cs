using System.Collections.Concurrent;

namespace QtPatch.Receiver.Tests;

public sealed class ShellCommandTests : IDisposable
{
    private readonly Scratch _scratch = new();
    private readonly ConcurrentQueue<string> _printed = [];

    [UnixFact]
    public async Task The_details_arrive_as_they_are_and_are_never_run()
    {
        const string Text = "$(echo run) `echo run`; \"it's\" é";

        Assert.Null(await RunAsync("printf '%s\\n' \"$QTPATCH_MESSAGE\"; cat", Text, "{}\n"u8.ToArray()));

        await Wait.UntilAsync(() => _printed.Count == 2);
        Assert.Equal([Text, "{}"], _printed);
    }

    [UnixFact]
    public async Task A_command_need_not_read_its_input_and_may_leave_work_in_the_background()
    {
        string go = _scratch["go"];

        Assert.Null(
            await RunAsync($"(until [ -e {go} ]; do sleep 0.1; done; echo late) &", input: new byte[1_000_000]));

        File.WriteAllText(go, "");
        await Wait.UntilAsync(() => _printed.Contains("late"));
    }

    [UnixFact]
    public async Task A_failure_gives_the_status() =>
        Assert.StartsWith("ended with status 7", await RunAsync("echo no network >&2; exit 7"));

    [UnixFact]
    public async Task One_that_hangs_is_killed_with_what_it_has_started()
    {
        string beat = _scratch["beat"];
        var command = new ShellCommand($"(while true; do echo >> {beat}; sleep 0.05; done) & wait")
        {
            TimeLimit = TimeSpan.FromSeconds(1),
        };

        Assert.Equal("did not end within 1 s", await command.RunAsync(new Dictionary<string, string>(), [], default));

        File.Delete(beat);
        await Task.Delay(300);
        Assert.False(File.Exists(beat));
    }

    public void Dispose() => _scratch.Dispose();

    private Task<string> RunAsync(string text, string message = "", byte[] input = null) =>
        new ShellCommand(text, _printed.Enqueue)
            .RunAsync(new Dictionary<string, string> { ["QTPATCH_MESSAGE"] = message }, input ?? [], default);
}

namespace QtPatch.Cli.Tests;

public sealed class UsageTests
{
    [Fact]
    public void An_unknown_command_is_bad_usage()
    {
        CliRun run = CliRun.Of("analyse");

        Assert.Equal((2, ""), (run.Status, run.Output));
        Assert.Contains("'analyse'", run.Error);
    }
}

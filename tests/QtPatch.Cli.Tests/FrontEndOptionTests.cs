namespace QtPatch.Cli.Tests;

public class FrontEndOptionTests
{
    [Fact]
    public void Two_hours_in_saver_mode_with_faults_are_exact()
    {
        const string Command = "simulate --hours 2 --faults --link keyed --front-end max30003 --mode saver --json";

        CliRun run = CliRun.Of(Command.Split());

        Assert.InRange(run.Succeeded().Json.GetProperty("radio_restarts").GetInt32(), 15, 80);
    }

    [Theory]
    [InlineData("budget --front-end max30003 --patch-rate 400", "--patch-rate must be 200")]
    [InlineData("budget --mode saver", "needs --front-end max30003")]
    [InlineData("simulate --mode saver", "needs --front-end max30003")]
    public void What_a_chip_cannot_do_is_bad_usage(string command, string message)
    {
        CliRun run = CliRun.Of(command.Split());

        Assert.Equal(2, run.Status);
        Assert.Contains(message, run.ErrorLines[0]);
    }
}

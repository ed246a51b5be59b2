namespace QtPatch.Cli.Tests;

public sealed class UsageTests
{
    [Theory]
    [InlineData("analyse", "Unknown command 'analyse'. Did you mean 'analyze'?")]
    [InlineData("analyse x.edf --json", "Did you mean 'analyze'?")]
    [InlineData("Conevrt a b", "Did you mean 'convert'?")]
    [InlineData("eval", "Did you mean 'evaluate'?")]
    [InlineData("version", "Did you mean '--version'?")]
    [InlineData("qtpatch.dll", "Did you mean 'analyze qtpatch.dll'?")]
    [InlineData("analyze x --lead II", "Did you mean '--leads'?")]
    [InlineData("analyze x --rate 2,500", "write 2500 or 2.500")]
    [InlineData("simulate --hours 1,500", "write 1500 or 1.500")]
    [InlineData("analyze x --alert-qtc 48,0", "--alert-qtc")]
    [InlineData("analyze", "argument missing")]
    [InlineData("analyze x --qtcc bazett", "Unknown option '--qtcc'")]
    [InlineData("analyze x --qtc basset", "fridericia, bazett, framingham, hodges")]
    [InlineData("analyze x --t-end 3", "slope-intercept")]
    [InlineData("analyze x --mains", "--mains")]
    [InlineData("analyze x --rate 0", "--rate must be a number above 0")]
    [InlineData("analyze x --rate fast", "--rate must be a number above 0")]
    [InlineData("analyze x --unit kV", "--unit must be V, mV or uV")]
    [InlineData("analyze x --alert-qtc 50", "from 300 to 800")]
    [InlineData("analyze x y --leads 0,1,2,3", "three leads")]
    [InlineData("demo --out qtpatch.dll", "--out must name a folder")]
    [InlineData("analyze x --aecg", "--aecg needs --out")]
    [InlineData("evaluate x", "--annotator")]
    public void Bad_usage_names_its_cause_and_has_its_own_status(string call, string cause)
    {
        CliRun run = CliRun.Of(call.Split(' '));

        Assert.Equal((2, ""), (run.Status, run.Output));
        Assert.Contains(cause, run.ErrorLines[0]);
    }

    [Fact]
    public void A_word_like_no_command_gets_no_suggestion() =>
        Assert.Equal("qtpatch: Unknown command 'xylophone'.", CliRun.Of("xylophone").ErrorLines[0]);

    [Fact]
    public void A_fault_in_the_program_costs_one_line_and_no_stack_trace()
    {
        using StringWriter error = new();
        var terminal = new Terminal(TextWriter.Null, error, CancellationToken.None);
        terminal.Attempt(() => Parallel.Invoke(() => throw new InvalidCastException("Two\nlines.")));

        Assert.Equal(1, terminal.Status);
        Assert.Matches(@"^qtpatch: internal error: Two lines\. Please report it.*\s*$", error.ToString());
    }

    [Fact]
    public void Help_lists_the_commands_and_is_also_given_for_no_command()
    {
        Assert.Contains("analyze <INPUT>", CliRun.Of("--help").Succeeded().Output);
        Assert.Equal(2, CliRun.Of().Status);
    }
}

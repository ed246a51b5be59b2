using System.Text.Json;

namespace QtPatch.Cli.Tests;

public class FrontEndOptionTests
{
    [Fact]
    public void A_MAX30003_loses_nothing_on_a_slow_interpreter_with_long_collections()
    {
        JsonElement json = CliRun
            .Of("budget", "--front-end", "max30003", "--seconds", "40", "--unit-us", "4", "--pause-ms", "25", "--json")
            .Succeeded().Json;

        Assert.Equal(0, json.GetProperty("lost_samples").GetInt64());
        Assert.Equal(0, json.GetProperty("allocated_bytes_per_sample").GetDouble());
    }

    [Fact]
    public void A_rate_that_the_MAX30003_lacks_is_bad_usage()
    {
        CliRun run = CliRun.Of("budget", "--front-end", "max30003", "--patch-rate", "400");

        Assert.Equal(2, run.Status);
        Assert.Contains("--patch-rate must be 200", run.ErrorLines[0]);
    }
}

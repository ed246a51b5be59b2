using System.Text.Json;

namespace QtPatch.Cli.Tests;

public sealed class MethodTests : IDisposable
{
    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void An_offline_method_writes_the_same_files_and_is_named_in_the_report()
    {
        JsonElement summary = CliRun.Of(
            "analyze", _scratch.Record("a"), "--method", "hybrid", "--wavelet", "sym6", "--json",
            "--out", _scratch.PathOf("out")).Succeeded().Json;

        Assert.Equal(400, summary.GetProperty("qt_ms").GetDouble(), 30.0);
        Assert.Equal(["a.beats.csv", "a.html", "a.qtp", "a.summary.json", "a.windows.csv"], _scratch.FilesIn("out"));
        Assert.Contains("hybrid (sym6)", File.ReadAllText(_scratch.PathOf("out/a.html")));
    }

    [Fact]
    public void The_line_of_an_offline_method_names_it_and_warns() => Assert.Contains(
        "by the time-plane method, which is only for comparison",
        CliRun.Of("analyze", _scratch.Record("a"), "--method", "time-plane").Succeeded().Output);

    [Theory]
    [InlineData("--method fourier", "--method takes one of")]
    [InlineData("--method wavelet --wavelet haar", "--wavelet takes one of")]
    [InlineData("--wavelet db8", "--wavelet does not apply to --method firmware")]
    [InlineData("--method time-plane --t-end area", "--t-end does not apply to --method time-plane")]
    public void An_option_that_cannot_be_obeyed_is_bad_usage(string options, string message)
    {
        CliRun run = CliRun.Of(["analyze", "a", .. options.Split(' ')]);

        Assert.Equal(2, run.Status);
        Assert.Contains(message, run.Error);
    }

    [DataTheory]
    [InlineData("wavelet", 60)]
    [InlineData("time-plane", 50)]
    [InlineData("hybrid", 45)]
    [InlineData("savitzky-golay", 65)]
    public void Scores_on_ludb_do_not_fall_back(string method, double worstScore)
    {
        CliRun run = CliRun.Of(
            "evaluate", TestData.PathOf("ludb"), "--annotator", "ii", "--leads", "ii", "--method", method, "--json");

        Assert.InRange(run.Succeeded().Json.GetProperty("score").GetDouble(), 0, worstScore);
    }
}

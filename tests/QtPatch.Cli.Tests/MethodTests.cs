using System.Text.Json;
using QtPatch.Simulator;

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
    [InlineData(400, "measured")]
    [InlineData(600, "t-end-in-doubt")]
    public void Curve_length_takes_the_lead_with_the_largest_T_wave_and_flags_a_QT_over_550(int qtMs, string status)
    {
        var state = new HeartState { QtMs = qtMs, RateBpm = 50, LeadGains = [0.6, 1.5] };
        string record = _scratch.Record("a", new SyntheticHeart { State = _ => state });

        JsonElement summary =
            CliRun.Of("analyze", record, "--method", "curve-length", "--json", "--out", _scratch.PathOf("out"))
            .Succeeded().Json;

        Assert.Equal(["I"], summary.GetProperty("leads").EnumerateArray().Select(lead => lead.GetString()));
        Assert.Equal(status, File.ReadAllLines(_scratch.PathOf("out/a.beats.csv"))[5].Split(',')[7]);
        Assert.True(qtMs > 550 || Math.Abs(summary.GetProperty("qt_ms").GetDouble() - qtMs) < 30);
    }

    [Theory]
    [InlineData("time-plane")]
    [InlineData("threshold")]
    public void A_higher_threshold_ends_the_T_wave_earlier(string method)
    {
        string record = _scratch.Record("a");
        double QtMs(string percent) =>
            CliRun.Of("analyze", record, "--method", method, "--threshold", percent, "--json")
            .Succeeded().Json.GetProperty("qt_ms").GetDouble();

        Assert.Equal(400, QtMs("10"), 30.0);
        Assert.InRange(QtMs("10") - QtMs("20"), 2, 30);
    }

    [Theory]
    [InlineData("--method fourier", "--method takes one of")]
    [InlineData("--method wavelet --wavelet haar", "--wavelet takes one of")]
    [InlineData("--threshold 15", "--threshold does not apply to --method firmware")]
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

    [DataFact]
    public void Curve_length_chooses_its_own_lead_on_ludb_and_its_score_does_not_fall_back()
    {
        CliRun run =
            CliRun.Of("evaluate", TestData.PathOf("ludb"), "--annotator", "ii", "--method", "curve-length", "--json");

        Assert.InRange(run.Succeeded().Json.GetProperty("score").GetDouble(), 0, 35);
    }
}

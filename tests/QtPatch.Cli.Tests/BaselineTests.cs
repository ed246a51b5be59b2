using System.Text.Json;
using QtPatch.Simulator;

namespace QtPatch.Cli.Tests;

public sealed class BaselineTests : IDisposable
{
    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void A_recording_from_before_the_dose_gives_the_change_and_an_alert_that_the_learnt_baseline_hides()
    {
        (string before, string after) = (Record("before", 370, seconds: 20), Record("after", 450, seconds: 360));

        CliRun learnt = CliRun.Of("analyze", after).Succeeded();
        JsonElement summary =
            CliRun.Of("analyze", after, "--baseline", before, "--json", "--out", _scratch.PathOf("out")).Succeeded()
                .Json;

        Assert.EndsWith("learnt from this recording", Assert.Single(learnt.OutputLines).Split("; ").Single(IsChange));
        Assert.Equal(80, summary.GetProperty("qtc_change_ms").GetDouble(), 10.0);
        Assert.Equal(21.6, summary.GetProperty("qtc_change_percent").GetDouble(), 3.0);
        Assert.Equal(("recording", "before"), (Text(summary, "baseline_source"), Text(summary, "baseline_recording")));
        Assert.Equal("qtc-rise", Text(Assert.Single(summary.GetProperty("alerts").EnumerateArray()), "alert"));
        var page = new ReportPage(File.ReadAllText(_scratch.PathOf("out/after.html")));
        Assert.Contains(
            $"Baseline QTc {summary.GetProperty("baseline_qtc_ms")} ms, measured in before", page.TextAboveFirstPlot);
        Assert.Contains("Baseline QT ", page.Text);
    }

    [Fact]
    public void A_strip_is_too_short_for_an_alert_but_its_line_names_the_rise() => Assert.Matches(
        @"\+\d+ ms \(\+\d+ %\) from the baseline of 370 ms, as given: a rise of 60 ms or more",
        CliRun.Of("analyze", Record("after", 450, seconds: 10), "--baseline", "370").Succeeded().Output);

    [Theory]
    [InlineData("0.42", 2, "must be a QTc from 250 to 700 ms")]
    [InlineData("nowhere", 1, "nowhere")]
    public void A_baseline_that_cannot_be_had_stops_the_run(string baseline, int status, string message)
    {
        CliRun run = CliRun.Of("analyze", Record("after", 450, seconds: 10), "--baseline", baseline);

        Assert.Equal((status, ""), (run.Status, run.Output));
        Assert.Contains(message, run.Error);
    }

    [Fact]
    public void A_recording_without_a_QTc_is_no_baseline()
    {
        var loose = new SyntheticHeart { Interference = _ => new Interference { LeadsOffMask = 0b11 } };

        CliRun run = CliRun.Of("analyze", Record("after", 450, 10), "--baseline", _scratch.Record("loose", loose));

        Assert.Equal((1, ""), (run.Status, run.Output));
        Assert.Contains("gives no sure QTc for a baseline", run.Error);
    }

    [Fact]
    public void With_a_part_of_the_input_the_baseline_is_whole_and_all_times_are_the_inputs()
    {
        string after = Record("after", 450, seconds: 240);
        string[] header = File.ReadAllLines($"{after}.hea");
        File.WriteAllLines($"{after}.hea", [$"{header[0]} 09:30:00 04/03/2025", .. header[1..]]);

        JsonElement summary = CliRun.Of(
            "analyze", after, "--start", "60", "--baseline", Record("before", 370, seconds: 20), "--json",
            "--out", _scratch.PathOf("out")).Succeeded().Json;
        string[] alerting = File.ReadLines(_scratch.PathOf("out/after.windows.csv"))
            .First(row => row.Contains("qtc-rise")).Split(',');

        Assert.Equal("2025-03-04T09:30:00.000", Text(summary, "start"));
        Assert.Equal(180, summary.GetProperty("alerts")[0].GetProperty("start_s").GetDouble());
        Assert.Equal(("180.000", "2025-03-04T09:32:45.000"), (alerting[1], alerting[^1]));
    }

    private static bool IsChange(string part) => part.Contains("from the baseline");

    private static string Text(JsonElement parent, string key) => parent.GetProperty(key).GetString();

    private string Record(string name, double qtcMs, double seconds) =>
        _scratch.Record(name, new SyntheticHeart { State = _ => new HeartState { QtcMs = qtcMs } }, seconds);
}

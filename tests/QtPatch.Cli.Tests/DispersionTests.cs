using System.Text.Json;
using QtPatch.Simulator;

namespace QtPatch.Cli.Tests;

public sealed class DispersionTests : IDisposable
{
    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void Leads_of_one_name_are_told_apart_and_the_text_says_that_it_was_no_exercise_test()
    {
        string record = _scratch.Record("a", seconds: 30);
        File.WriteAllText(
            $"{record}.hea", File.ReadAllText($"{record}.hea").Replace(" II", " ECG").Replace(" I", " ECG"));

        string output = CliRun.Of("dispersion", record).Succeeded().Output;

        Assert.Contains("(ECG #0 and ECG #1)", output);
        Assert.Contains("not treated as an exercise test", output);
    }

    [Fact]
    public void It_prints_the_spread_and_writes_the_trend()
    {
        var heart = new SyntheticHeart { State = _ => new HeartState { LeadQtOffsetsMs = [60, 0] } };
        string record = _scratch.Record("a", heart, seconds: 30);

        JsonElement result =
            CliRun.Of("dispersion", record, "--json", "--out", _scratch.PathOf("out")).Succeeded().Json;

        Assert.Equal(60, result.GetProperty("qtd_ms").GetDouble(), 6.0);
        Assert.Equal(3, result.GetProperty("windows_over_limit").GetInt32());
        Assert.Equal("I", result.GetProperty("leads")[1].GetProperty("name").GetString());
        Assert.Equal(
            ["a.dispersion.csv", "a.dispersion.html", "a.dispersion.json", "a.leads.csv"], _scratch.FilesIn("out"));
        Assert.Equal(1 + (3 * 2), File.ReadLines(_scratch.PathOf("out/a.leads.csv")).Count());
        Assert.Contains("Dispersion trend", File.ReadAllText(_scratch.PathOf("out/a.dispersion.html")));
    }

    [Theory]
    [InlineData(0.2)]
    [InlineData(10)]
    public void Nothing_measurable_is_no_failure(double seconds)
    {
        var flat = new SyntheticHeart { State = _ => new HeartState { LeadGains = [0, 0] } };

        JsonElement result = CliRun.Of("dispersion", _scratch.Record("a", flat, seconds), "--json").Succeeded().Json;

        Assert.Equal(JsonValueKind.Null, result.GetProperty("qtd_ms").ValueKind);
        Assert.Equal("fewer than two leads have a QT (too-few-beats)", result.GetProperty("reason").GetString());
    }

    [Fact]
    public void The_files_of_format_1_stay()
    {
        var flat = new SyntheticHeart { State = _ => new HeartState { LeadGains = [0, 0] } };

        CliRun.Of("dispersion", _scratch.Record("a", flat, seconds: 10), "--out", _scratch.PathOf("out")).Succeeded();

        Assert.Equal(
            "start_s,end_s,heart_rate_bpm,averaged_beats,qtd_ms,range_ms,sd_ms,t_complexity_percent\n0,10,,0,,,,\n",
            File.ReadAllText(_scratch.PathOf("out/a.dispersion.csv")));
        Assert.StartsWith(
            "start_s,lead,status,qt_ms,cleaned_qt_ms,st60_uv,st80_uv\n0,II,too-few-beats,,,,\n",
            File.ReadAllText(_scratch.PathOf("out/a.leads.csv")));
        Assert.Contains(
            """
            "max_qtd_ms":null,"range_ms":null,"sd_ms":null,"limit_ms":50,"windows":1,"measured_windows":0,
            "windows_over_limit":0,"peak_exercise_s":null,"t_complexity_percent":null,"pairs":[],"leads":[
            {"name":"II","qt_ms":null,"measured_windows":0,"status":"too-few-beats","st60_uv":null,"st80_uv":null}
            """.ReplaceLineEndings(""),
            File.ReadAllText(_scratch.PathOf("out/a.dispersion.json")));
    }

    [Fact]
    public void T_waves_too_small_for_the_parabola_are_measured_by_the_method_it_suggests()
    {
        string record = _scratch.Record("a", new SyntheticHeart { State = _ => new HeartState { TMicrovolts = 110 } });

        Assert.Contains("--t-end derivative", CliRun.Of("dispersion", record).Succeeded().Error);
        CliRun run = CliRun.Of("dispersion", record, "--t-end", "derivative", "--json").Succeeded();
        Assert.InRange(run.Json.GetProperty("qtd_ms").GetDouble(), 0, 10);
    }

    [Fact]
    public void One_lead_is_refused()
    {
        CliRun run = CliRun.Of("dispersion", _scratch.Record("a"), "--leads", "ii");

        Assert.Equal(1, run.Status);
        Assert.Contains("takes 2 to 15 ECG leads, not 1 (II)", run.Error);
    }

    [DataFact]
    public void The_report_of_a_twelve_lead_ecg_has_its_dispersion()
    {
        CliRun.Of("analyze", TestData.PathOf("ludb/1"), "--out", _scratch.PathOf("out")).Succeeded();

        Assert.Contains("QT dispersion is", File.ReadAllText(_scratch.PathOf("out/1.html")));
    }

    [DataFact]
    public void Every_ludb_record_runs_and_the_leads_agree_with_the_cardiologists()
    {
        JsonElement score = CliRun.Of("evaluate-dispersion", TestData.PathOf("ludb"), "--json").Succeeded().Json;

        JsonElement all = score.GetProperty("all_leads");
        Assert.Equal(12, score.GetProperty("leads").GetArrayLength());
        Assert.InRange(all.GetProperty("measured").GetDouble() / all.GetProperty("marked").GetDouble(), 0.45, 1);
        Assert.InRange(all.GetProperty("mean_ms").GetDouble(), -15, 15);
        Assert.InRange(all.GetProperty("sd_ms").GetDouble(), 0, 22);
    }
}

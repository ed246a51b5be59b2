using System.Globalization;
using System.Text.Json;
using QtPatch.Records;
using QtPatch.Simulator;

namespace QtPatch.Cli.Tests;

public sealed class AnalyzeTests : IDisposable
{
    private static readonly string[] Endings = [".beats.csv", ".html", ".qtp", ".summary.json", ".windows.csv"];

    private readonly Scratch _scratch = new();

    private string Out => _scratch.PathOf("out");

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void The_five_files_agree_with_each_other_and_with_the_heart()
    {
        CliRun run = CliRun.Of("analyze", _scratch.Record("a"), "--out", Out, "--json").Succeeded();
        List<Dictionary<string, string>> beats = Table("a.beats.csv");
        IReadOnlyList<Annotation> marks = AnnotationReader.Read(Path.Combine(Out, "a.qtp"), 1);
        double First(string column) => Number(beats[0][column]);

        Assert.Equal(Endings.Select(ending => $"a{ending}"), _scratch.FilesIn("out"));
        Assert.Equal(run.OutputLines, File.ReadAllLines(Path.Combine(Out, "a.summary.json")));
        Assert.Equal(20, run.Json.GetProperty("beats").GetInt32());
        Assert.Equal(60, run.Json.GetProperty("heart_rate_bpm").GetDouble());
        Assert.Equal(400, run.Json.GetProperty("qt_ms").GetDouble(), 15.0);
        Assert.Equal("normal", run.Json.GetProperty("level").GetString());
        Assert.Equal((20, "measured"), (beats.Count, beats[0]["status"]));
        Assert.Equal(First("qt_ms") / 1000, First("t_end_s") - First("qrs_onset_s"), 6);
        Assert.Equal("(N)t)(N)t)", string.Concat(marks.Take(10).Select(mark => mark.Symbol)));
        Assert.Equal(First("t_end_s"), marks[4].Seconds, 0.5001 / Scratch.RateHz);
        Assert.Equal([("0.000", "15.000"), ("15.000", "20.000")], Table("a.windows.csv").Select(Span));
    }

    [Fact]
    public void The_printed_line_gives_the_intervals_and_names_the_leads() => Assert.Matches(
        @"^a: QTc \d+ ms \(normal\); QT \d+ ms; QRS \d+ ms; .*60 bpm; .* beats measured in 20 s; leads: II, I$",
        Assert.Single(CliRun.Of("analyze", _scratch.Record("a")).OutputLines));

    [Fact]
    public void Version_1_of_the_result_files_keeps_its_columns_and_keys()
    {
        JsonElement summary = CliRun.Of("analyze", _scratch.Record("a"), "--out", Out, "--json").Succeeded().Json;

        Assert.StartsWith(
            "time_s,qrs_onset_s,t_peak_s,t_end_s,rr_ms,qt_ms,qtc_ms,status,qrs_ms,qt_peak_ms,rt_ms,rt_peak_ms,"
            + "t_peak_to_end_ms,notes",
            File.ReadAllText(Path.Combine(Out, "a.beats.csv")));
        Assert.StartsWith(
            "start_s,end_s,qt_ms,qtc_ms,level,alerts,status,qtc_rise_ms,adjusted_qtc_ms,rr_ms,smoothed_rr_ms,qrs_ms,"
            + "qt_peak_ms,t_peak_to_end_ms,beats,averaged_beats,noise_uv,notes",
            File.ReadAllText(Path.Combine(Out, "a.windows.csv")));
        Assert.StartsWith(
            "format name leads duration_s beats measured_beats heart_rate_bpm qrs_ms qt_ms qtc_ms level "
            + "baseline_qtc_ms highest_qtc_ms alerts unmeasured_beats unmeasured_s method qtc_formula sex",
            string.Join(' ', summary.EnumerateObject().Select(key => key.Name)));
    }

    [Fact]
    public void The_options_reach_the_firmware()
    {
        var heart = new SyntheticHeart { State = _ => new HeartState { RateBpm = 80, QtMs = 405, LeadGains = [0, 1] } };
        string input = _scratch.Record("a", heart, seconds: 180);
        JsonElement Analyze(params string[] options) => CliRun.Of(["analyze", input, "--json", .. options]).Json;

        JsonElement bazett = Analyze("--qtc", "Bazett", "--leads", "i", "--alert-qtc", "400", "--patch-rate", "427");
        JsonElement alert = Assert.Single(bazett.GetProperty("alerts").EnumerateArray());
        double qtMs = bazett.GetProperty("qt_ms").GetDouble();
        Assert.Equal(qtMs / Math.Sqrt(0.75), bazett.GetProperty("qtc_ms").GetDouble(), 1.5);
        Assert.Equal("long-qtc", alert.GetProperty("alert").GetString());
        Assert.Equal(JsonValueKind.Null, alert.GetProperty("end_s").ValueKind);
        Assert.Equal("borderline", Analyze("--sex", "male").GetProperty("level").GetString());
        Assert.Equal("normal", Analyze("--sex", "female").GetProperty("level").GetString());
        Assert.Equal(0, Analyze("--leads", "0").GetProperty("beats").GetInt32());
    }

    [Fact]
    public void Nothing_measurable_is_a_result_with_a_reason()
    {
        var heart = new SyntheticHeart { Interference = _ => new Interference { LeadsOffMask = 0b11 } };
        string input = _scratch.Record("a", heart);

        Assert.Contains("no QT was measured (leads-off)", CliRun.Of("analyze", input, "--out", Out).Succeeded().Output);
        Assert.Contains("\"qt_ms\":null,\"qtc_ms\":null", File.ReadAllText(Path.Combine(Out, "a.summary.json")));
        Assert.All(Table("a.windows.csv"), row => Assert.Equal(("", "leads-off"), (row["qt_ms"], row["status"])));
    }

    [Fact]
    public void An_offset_beyond_the_chips_range_is_taken_off_and_mentioned()
    {
        string input = _scratch.Record("a");
        string plain = CliRun.Of("analyze", input).Output;
        File.WriteAllText($"{input}.hea", File.ReadAllText($"{input}.hea").Replace("1000/mV", "1000(-1650000)/mV"));
        CliRun run = CliRun.Of("analyze", input).Succeeded();

        Assert.Contains("taking an offset of 1650 mV off II", run.Error);
        Assert.Equal(plain, run.Output);
    }

    [Fact]
    public void A_bad_input_costs_one_line_and_the_others_still_run()
    {
        string truncated = _scratch.Record("short");
        File.WriteAllBytes($"{truncated}.dat", new byte[100]);
        File.WriteAllText(_scratch.PathOf("odd.hea"), "odd two 250");
        string[] inputs = [_scratch.PathOf("missing"), truncated, _scratch.PathOf("odd"), _scratch.Record("good")];
        CliRun run = CliRun.Of(["analyze", .. inputs, "--out", Out]);

        Assert.Equal(1, run.Status);
        Assert.Collection(
            run.ErrorLines,
            line => Assert.Contains("missing", line),
            line => Assert.Contains("short", line),
            line => Assert.Contains("odd.hea", line));
        Assert.StartsWith("good: QTc", Assert.Single(run.OutputLines));
        Assert.Equal(Endings.Select(ending => $"good{ending}"), _scratch.FilesIn("out"));
    }

    [Fact]
    public void Two_inputs_with_one_name_keep_their_own_results()
    {
        CliRun.Of("analyze", _scratch.Record("x/a", seconds: 10), _scratch.Record("y/a"), "--out", Out).Succeeded();

        Assert.Equal((10, 20), (Table("a.beats.csv").Count, Table("a-2.beats.csv").Count));
    }

    [Fact]
    public void An_input_is_never_overwritten_and_no_part_of_the_results_is_left()
    {
        Directory.CreateDirectory(Out);
        string other = Path.Combine(Out, "a.windows.csv");
        File.WriteAllText(other, "mine");
        CliRun run = CliRun.Of("analyze", _scratch.Record("a"), other, "--out", Out);

        Assert.Equal((1, "mine"), (run.Status, File.ReadAllText(other)));
        Assert.Contains("will not be overwritten", run.Error);
        Assert.Equal(["a.windows.csv"], _scratch.FilesIn("out"));
    }

    [DataFact]
    public void A_real_record_gives_the_cardiologists_QT()
    {
        CliRun.Of("analyze", TestData.PathOf("qtdb/sel16272"), "--out", Out).Succeeded();
        double[] qtMs =
        [
            .. Table("sel16272.beats.csv")
                .Where(beat => Number(beat["time_s"]) is >= 601 and <= 633 && beat["qt_ms"] != "")
                .Select(beat => Number(beat["qt_ms"]))
                .Order(),
        ];

        Assert.Equal(412, qtMs[qtMs.Length / 2], 25.0);
    }

    private static double Number(string cell) => double.Parse(cell, CultureInfo.InvariantCulture);

    private static (string, string) Span(Dictionary<string, string> window) => (window["start_s"], window["end_s"]);

    private List<Dictionary<string, string>> Table(string name)
    {
        string[][] rows = [.. File.ReadLines(Path.Combine(Out, name)).Select(line => line.Split(','))];
        return [.. rows.Skip(1).Select(row => rows[0].Zip(row).ToDictionary())];
    }
}

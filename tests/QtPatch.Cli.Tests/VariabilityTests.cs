using System.Text;
using System.Text.Json;
using QtPatch.Simulator;
using static System.FormattableString;

namespace QtPatch.Cli.Tests;

public sealed class VariabilityTests : IDisposable
{
    private const string Header = "time_s,qrs_onset_s,t_peak_s,t_end_s,rr_ms,qt_ms,qtc_ms,status";

    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void The_apps_beats_are_read_and_the_previous_RR_copies_the_rates_variability_into_QTc()
    {
        var time = new DateTime(2026, 3, 4, 23, 59, 0);
        List<string> rows = ["time_utc,rr_ms,qrs_ms,qt_peak_ms,qt_ms,qtc_ms,status,notes"];
        for (int beat = 0; beat < 150; beat++)
        {
            int rrMs = beat % 4 < 2 ? 960 : 1040;
            time = time.AddMilliseconds(rrMs);
            rows.Add(Invariant($"{time:yyyy-MM-ddTHH:mm:ss.fff}Z,{rrMs},90,300,400,400,measured,"));
        }

        File.WriteAllLines(_scratch.PathOf("beats.csv"), rows);
        double QtcSdMs(params string[] options) =>
            CliRun.Of(["variability", _scratch.PathOf("beats.csv"), "--json", .. options])
            .Succeeded().Json.GetProperty("qtc").GetProperty("sd_ms").GetDouble();

        Assert.Equal(0, QtcSdMs());
        Assert.Equal(8, QtcSdMs("--previous-rr"), 0.1); // half of the RR's 4 %
    }

    [Fact]
    public void Marks_that_were_moved_without_their_QT_get_a_warning()
    {
        File.WriteAllLines(_scratch.PathOf("a.beats.csv"), [
            Header,
            .. Enumerable.Range(1, 150)
                .Select(s => Invariant($"{s},{s - 0.04},{s + 0.26},{s + 0.41},1000,400,400,measured")),
        ]);

        Assert.Contains(
            "in line 2 qt_ms is 400, but the marks are 450 ms apart",
            CliRun.Of("variability", _scratch.PathOf("a.beats.csv")).Succeeded().Error);
    }

    [Theory]
    [InlineData("variability")]
    [InlineData("dispersion")]
    public void A_folder_stands_for_its_recordings(string command)
    {
        _scratch.Record("folder/a", seconds: 125);
        _scratch.Record("folder/b", seconds: 125);

        string[] lines = CliRun.Of(command, _scratch.PathOf("folder"), "--json").Succeeded().OutputLines;

        Assert.Equal(["a", "b"], lines.Select(line => JsonElement.Parse(line).GetProperty("name").GetString()));
    }

    [Fact]
    public void A_recording_and_its_beats_file_give_the_same_result_and_the_report_has_the_spectra()
    {
        var state = new HeartState { BreathingHz = 0.2, BreathingRrMs = 40, QtJitterMs = 3, EctopicChance = 0.02 };
        string record = _scratch.Record("rest", new SyntheticHeart { State = _ => state }, seconds: 150);
        CliRun.Of("analyze", record, "--out", _scratch.PathOf("out")).Succeeded();

        CliRun direct = CliRun.Of("variability", record, "--json").Succeeded();
        CliRun fromBeats = CliRun.Of("variability", _scratch.PathOf("out/rest.beats.csv"), "--json").Succeeded();

        Assert.Equal(direct.Output, fromBeats.Output);
        Assert.Equal(JsonValueKind.Number, direct.Json.GetProperty("qtvi").ValueKind);
        Assert.Equal(state.BreathingHz, direct.Json.GetProperty("rr").GetProperty("peak_hz").GetDouble(), 0.005);
        Assert.All(["rr", "qt", "qtc", "rt", "qt_peak", "rt_peak"], key => Assert.Equal(1, NormalisedSum(key), 0.001));
        Assert.Contains("Spectrum of RR", File.ReadAllText(_scratch.PathOf("out/rest.html")));

        double NormalisedSum(string key) => direct.Json.GetProperty(key).GetProperty("lf_nu").GetDouble()
            + direct.Json.GetProperty(key).GetProperty("hf_nu").GetDouble();
    }

    [Fact]
    public void Out_writes_the_series_segments_spectra_and_page()
    {
        CliRun.Of("variability", Save(Table(400)), "--out", _scratch.PathOf("out")).Succeeded();

        Assert.Equal(
            ["a.segments.csv", "a.series.csv", "a.spectra.csv", "a.variability.html", "a.variability.json"],
            _scratch.FilesIn("out"));
        Assert.Equal(
            ["time_s,rr_ms,qt_ms,qtc_ms,rt_ms,qt_peak_ms,rt_peak_ms", "0.500,1000,400,400,360,300,260"],
            File.ReadLines(_scratch.PathOf("out/a.series.csv")).Take(2));
        Assert.Equal(3, File.ReadLines(_scratch.PathOf("out/a.segments.csv")).Count());
        Assert.StartsWith(
            "start_s,duration_s,beats,qtvi,rr_vlf_ms2,rr_lf_ms2,rr_hf_ms2,rr_lf_nu,rr_peak_hz,qt_vlf_ms2,",
            File.ReadAllText(_scratch.PathOf("out/a.segments.csv")));
        Assert.StartsWith("frequency_hz,rr_ms2_per_hz,", File.ReadAllText(_scratch.PathOf("out/a.spectra.csv")));
    }

    [Fact]
    public void The_keys_of_format_1_stay()
    {
        JsonElement result = CliRun.Of("variability", Save(Table(200)), "--json").Succeeded().Json;

        Assert.StartsWith("format name beats nn_intervals sdnn_ms rmssd_ms qtvi qtvi_reason rr qt qtc", Keys(result));
        Assert.StartsWith(
            "beats segments mean_ms sd_ms rmssd_ms vlf_ms2 lf_ms2 hf_ms2 lf_nu hf_nu lf_hf_ratio peak_hz reason",
            Keys(result.GetProperty("rr")));

        static string Keys(JsonElement json) => string.Join(' ', json.EnumerateObject().Select(key => key.Name));
    }

    [Fact]
    public void A_spreadsheets_copy_gives_the_same_result()
    {
        string clean = CliRun.Of("variability", Save(Table(200)), "--json").Succeeded().Output;
        string german = Table(200).Replace(',', ';').Replace('.', ',').ToUpperInvariant();
        string saved = $"Night 1\r\n\r\n{german}\r\n;;;;\r\n";

        Assert.Equal(clean, CliRun.Of("variability", Save(saved, Encoding.Unicode), "--json").Succeeded().Output);
    }

    [Theory]
    [InlineData("\n50.5,", "\n5.5,", "line 52: time_s does not increase")]
    [InlineData("\n50.5,", "\n,", "line 52 has no time_s")]
    [InlineData("50.86,1000,", "50.86,1e,", "rr_ms, line 52: '1e' is not a number")]
    [InlineData("50.86,1000,400", "50.86,1000,0", "line 52 gives QT as 0 ms")]
    [InlineData("0.5,0.46,0.76,0.86,1000,400,400,", "about 0.5,,,,,,,", "in line 2; if that is a row of beats, mend")]
    [InlineData(",1000,", ",\"1,000\",", "rr_ms, line 2: '1,000' has a thousands separator")]
    [InlineData("time_s", "when", "has no column named time_s")]
    public void A_bad_table_is_refused_with_its_cause_and_leaves_no_file(string good, string bad, string cause)
    {
        CliRun run = CliRun.Of("variability", Save(Table(200).Replace(good, bad)), "--out", _scratch.PathOf("out"));

        Assert.Equal((1, ""), (run.Status, run.Output));
        Assert.Contains(cause, Assert.Single(run.ErrorLines));
        Assert.Empty(_scratch.FilesIn("out"));
    }

    [Fact]
    public void Under_two_minutes_is_refused()
    {
        Assert.All([Save(Table(100)), _scratch.Record("short", seconds: 30)], input =>
        {
            CliRun run = CliRun.Of("variability", input);
            Assert.Equal(1, run.Status);
            Assert.Contains("too short for variability", run.Error);
        });
    }

    [Fact]
    public void An_option_for_measuring_is_bad_usage_with_a_beats_file() =>
        Assert.Equal(2, CliRun.Of("variability", Save(Table(200)), "--qtc", "bazett").Status);

    private static string Table(int beats) => string.Join('\n', Enumerable.Range(0, beats)
        .Select(i => Invariant($"{i}.5,{i}.46,{i}.76,{i}.86,{1000 + (i % 5 * 10)},400,400,measured"))
        .Prepend(Header));

    private string Save(string table, Encoding encoding = null)
    {
        File.WriteAllText(_scratch.PathOf("a.beats.csv"), table, encoding ?? Encoding.ASCII);
        return _scratch.PathOf("a.beats.csv");
    }
}

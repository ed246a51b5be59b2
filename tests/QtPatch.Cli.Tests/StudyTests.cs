using System.Globalization;
using System.Text;
using System.Text.Json;
using QtPatch.Simulator;

namespace QtPatch.Cli.Tests;

/// <summary>The hearts beat at 60 bpm, so QTc is QT.</summary>
public sealed class StudyTests : IDisposable
{
    private const string Header = "file,subject,treatment,hours,qt_ms";

    private readonly Scratch _scratch = new();

    public StudyTests()
    {
        foreach (int qtMs in (int[])[400, 465, 520])
        {
            _scratch.Record($"ecg/q{qtMs}", new SyntheticHeart { State = _ => new HeartState { QtMs = qtMs } }, 10);
        }

        var loose = new SyntheticHeart { Interference = _ => new Interference { LeadsOffMask = 0b11 } };
        _scratch.Record("ecg/loose", loose, 10);
    }

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void Replicates_are_averaged_subjects_are_counted_and_an_unmeasured_ECG_is_never_normal()
    {
        JsonElement study = Study(
            "ecg/q520,A,drug,baseline,", "ecg/q400,A,drug,2,",
            "ecg/q400,B,drug,baseline,", "ecg/q400,B,drug,2,", "ecg/q520,B,drug,2,", "ecg/q465,B,drug,4,",
            "ecg/q400,C,drug,baseline,", "ecg/loose,C,drug,2,",
            "ecg/q520,D,drug,2,").Succeeded().Json;
        Dictionary<string, string> replicated = Table("study.csv").Single(row => row["ecgs"] == "2");

        Assert.Equal(
            [4, 2, 1, 1, 1, 1, 1],
            "count over_450 over_480 over_500 rise_over_30 unmeasured no_baseline".Split(' ')
                .Select(key => study.GetProperty(key).GetInt32()));
        Assert.Equal(2, study.GetProperty("ecgs").GetProperty("over_500").GetInt32());
        Assert.Equal(60, Number(replicated["qtc_change_ms"]), 6.0);
        Assert.Equal(
            ("unmeasured", "leads-off", "", "1"),
            Table("study.ecgs.csv").Where(row => row["file"] == "ecg/loose")
                .Select(row => (row["state"], row["reason"], row["qtc_ms"], row["reading_order"])).Single());
    }

    [Fact]
    public void A_readers_QT_takes_the_automatic_ones_place_and_both_are_kept()
    {
        JsonElement study = Study("ecg/q400,A,drug,baseline,400", "ecg/q400,A,drug,2,505").Succeeded().Json;
        Dictionary<string, string> row = Table("study.csv")[1];

        Assert.Equal((1, 1), (study.GetProperty("over_500").GetInt32(), study.GetProperty("rise_over_60").GetInt32()));
        Assert.Equal(("505", "505"), (row["qt_ms"], row["reader_qt_ms"]));
        Assert.Equal(505 / Math.Cbrt(Number(row["rr_ms"]) / 1000), Number(row["qtc_ms"]), 1.0);
        Assert.Equal(400, Number(row["automatic_qt_ms"]), 15.0);
    }

    /// <summary>
    /// The changes are 10, 20 and 60 on the drug, and 0, 4 and 2 on placebo. The intervals are from a table of
    /// Student's t, which has 2.920 for two degrees of freedom, and 2.898 for the 2.023 of Welch's test.
    /// </summary>
    [Theory]
    [InlineData("ABC", 28, -16.1, 72.1)]
    [InlineData("DEF", 28, -16.4, 72.4)]
    public void The_change_less_placebo_is_paired_in_a_crossover_and_otherwise_between_groups(
        string onPlacebo, double meanMs, double lowMs, double highMs)
    {
        string[] Arm(string name, string subjects, int[] changesMs) =>
        [
            .. subjects.Zip(changesMs).SelectMany(one => (string[])
            [
                $"ecg/q400,{one.First},{name},baseline,400,1000",
                $"ecg/q400,{one.First},{name},2,{400 + one.Second},1000",
            ]),
        ];

        string[] rows =
            [$"{Header},rr_ms", .. Arm("drug", "ABC", [10, 20, 60]), .. Arm("Placebo", onPlacebo, [0, 4, 2])];

        JsonElement drug =
            Run(Encoding.UTF8.GetBytes(string.Join('\n', rows))).Succeeded().Json.GetProperty("mean_changes")[0];

        AssertInterval(drug.GetProperty("change"), 30, -14.6, 74.6);
        AssertInterval(drug.GetProperty("less_placebo"), meanMs, lowMs, highMs);
    }

    [Fact]
    public void A_bad_row_names_its_line_and_cause_and_the_others_are_still_done()
    {
        CliRun run = Study(
            "ecg/q400,A,drug,baseline,", "", "ecg/gone,A,drug,1,", "ecg/q400,A,drug,soon,", "ecg/q400,,drug,2,",
            "ecg/q400,A,drug,3,0.42", "ecg/q400,A,drug,3,5,410", "ecg/q520,A,drug,4,");

        Assert.Equal((1, 1), (run.Status, run.Json.GetProperty("over_500").GetInt32()));
        Assert.Collection(
            run.ErrorLines,
            line => Assert.Matches("line 4: .*gone", line),
            line => Assert.EndsWith("line 5: hours must be a number or baseline, not 'soon'", line),
            line => Assert.EndsWith("line 6: subject is empty", line),
            line => Assert.EndsWith("line 7: qt_ms must be from 200 to 900 ms, not '0.42'", line),
            line => Assert.EndsWith("line 8: it has 6 cells, but the heading has 5", line));
        Assert.Contains("Rows left out", Page().TextAboveFirstPlot);
    }

    [Fact]
    public void A_sheet_without_a_needed_column_is_refused()
    {
        CliRun run = Run(Encoding.UTF8.GetBytes("File;Subject;Time\necg/q400;A;1"));

        Assert.Equal(1, run.Status);
        Assert.EndsWith("has no column named treatment or hours", Assert.Single(run.ErrorLines));
    }

    [Fact]
    public void The_same_sheet_gives_the_same_result_however_it_was_saved()
    {
        const string Plain =
            "file,subject,treatment,hours,qt_ms\necg/q400,Zoë,drug,baseline,\necg/q465,Zoë,drug,2.5,470\n";
        string german = Plain.Replace(',', ';').Replace('.', ',').Replace("\n", ";;\r\n");
        byte[][] sheets =
        [
            Encoding.UTF8.GetBytes(Plain),
            [.. Encoding.UTF8.Preamble, .. Encoding.UTF8.GetBytes($"sep=;\r\n{german};;;;\r\n")],
            Encoding.Latin1.GetBytes($"Study 12;;\r\n\r\n{german}"),
            [.. Encoding.Unicode.Preamble, .. Encoding.Unicode.GetBytes(Plain.Replace(',', '\t'))],
            Encoding.Unicode.GetBytes(Plain.Replace(",", " | ")),
            Encoding.UTF8.GetBytes(
                Plain.Replace("2.5", "\"2,5\"").Replace('\n', '\r').Normalize(NormalizationForm.FormD)),
            Encoding.UTF8.GetBytes(
                "\"\",\"QT ms\",\"Hours\",\"FILE\",\"Subject\",\"Treatment\"\n"
                + "1,NA, Baseline ,.\\ECG\\Q400,Zoë,drug\n2,470.0 ms,2.50 h,ecg\\q465.hea,ＺOË,Drug"),
        ];

        (string, string)[] results =
            [.. sheets.Select(
                sheet => (Run(sheet).Succeeded().Output, File.ReadAllText(_scratch.PathOf("out/study.csv"))))];

        Assert.All(results, result => Assert.Equal(results[0], result));
        Assert.Contains("Zoë,,drug,2.5,false,1,1,0,0,1000,470,470,", results[0].Item2);
    }

    [Fact]
    public void A_time_within_a_recording_takes_the_nearest_quiet_and_steady_stretch()
    {
        // The wearer stands up at 2:30, and the electrodes are noisy from 0:45 to 1:15.
        var heart = new SyntheticHeart
        {
            State = seconds => new HeartState { RateBpm = seconds < 150 ? 60 : 85, QtMs = 400 },
            Interference = seconds => new Interference { NoiseMicrovolts = seconds is >= 45 and < 75 ? 45 : 8 },
        };
        _scratch.Record("day", heart, seconds: 200);

        CliRun run = Run(Encoding.UTF8.GetBytes(
            "file,subject,treatment,hours,at\nday,A,drug,baseline,20\nday,A,drug,1,0:00:55\nday,A,drug,2,160\n"
            + "day,A,drug,3,2h\nday,A,drug,4,T09:30"));

        Assert.Equal(["15", "30", "135"], Table("study.ecgs.csv").Select(row => row["start_s"]));
        Assert.Collection(
            run.ErrorLines,
            line => Assert.Contains("line 5: at is outside day", line),
            line => Assert.Matches("line 6: .*gives no time of day", line));
    }

    [Fact]
    public void What_people_typed_stays_text_and_an_ECG_that_needs_a_reader_has_its_beat()
    {
        Study("ecg/q520,=1+1,<b>drug</b>,2,").Succeeded();

        Assert.Equal("'=1+1", Table("study.csv")[0]["subject"]);
        Assert.Matches(@"Line 2: =1\+1, <b>drug</b>, 2 h .* highest category\. .* QT 5\d\d ", Page().Text);
    }

    private static void AssertInterval(JsonElement mean, params double[] expectedMs) => Assert.All(
        "mean_ms low_ms high_ms".Split(' ').Zip(expectedMs),
        pair => Assert.Equal(pair.Second, mean.GetProperty(pair.First).GetDouble(), 0.1));

    private static double Number(string cell) => double.Parse(cell, CultureInfo.InvariantCulture);

    private CliRun Study(params string[] rows) => Run(Encoding.UTF8.GetBytes(string.Join('\n', [Header, .. rows])));

    private CliRun Run(byte[] sheet)
    {
        File.WriteAllBytes(_scratch.PathOf("sheet.csv"), sheet);
        return CliRun.Of("study", _scratch.PathOf("sheet.csv"), "--out", _scratch.PathOf("out"), "--json");
    }

    private ReportPage Page() => new(File.ReadAllText(_scratch.PathOf("out/study.html")));

    private Dictionary<string, string>[] Table(string name)
    {
        string[][] rows = [.. File.ReadLines(_scratch.PathOf($"out/{name}")).Select(line => line.Split(','))];
        return [.. rows.Skip(1).Select(row => rows[0].Zip(row).ToDictionary())];
    }
}

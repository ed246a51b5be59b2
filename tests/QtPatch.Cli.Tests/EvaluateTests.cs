using System.Text.Json;
using QtPatch.Records;
using QtPatch.Simulator;

namespace QtPatch.Cli.Tests;

public sealed class EvaluateTests : IDisposable
{
    private readonly Scratch _scratch = new();

    public EvaluateTests()
    {
        AddRecord("normal", 400);
        AddRecord("long", 560);
    }

    private string Database => _scratch.PathOf("db");

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void A_table_of_QTs_gives_the_error_in_ms_and_in_percent_and_an_unmeasured_record_costs_its_share()
    {
        _scratch.Record("db/loose", new SyntheticHeart { Interference = _ => new Interference { LeadsOffMask = 3 } });
        File.WriteAllText(_scratch.PathOf("qt.csv"), "Record;QT ms\r\nnormal;360,5\r\nloose;400\r\n");
        double qtMs = CliRun.Of("analyze", $"{Database}/normal", "--json").Json.GetProperty("qt_ms").GetDouble();

        JsonElement score =
            CliRun.Of("evaluate", Database, "--reference", _scratch.PathOf("qt.csv"), "--json").Succeeded().Json;

        Assert.Equal(2 * (qtMs - 360.5), score.GetProperty("score").GetDouble(), 0.01);
        Assert.Equal(100 * (qtMs - 360.5) / 360.5, score.GetProperty("mean_percent").GetDouble(), 0.01);
    }

    [Theory]
    [InlineData("--annotator csv", "give it to --reference")]
    [InlineData("--annotator q1c --reference qt.csv", "Give either --annotator or --reference.")]
    [InlineData("--reference qt.csv --score qrs", "--score does not apply to --reference.")]
    public void Marks_and_a_table_are_not_confused(string options, string message)
    {
        CliRun run = CliRun.Of(["evaluate", Database, .. options.Split(' ')]);

        Assert.Equal(2, run.Status);
        Assert.Contains(message, run.Error);
    }

    [Fact]
    public void Marks_with_T_ends_get_the_QT_score()
    {
        JsonElement score = Evaluate("--json", "--records").Succeeded().Json;

        Assert.InRange(score.GetProperty("score").GetDouble(), 0, 15);
        Assert.Equal(100, score.GetProperty("long_sensitivity").GetDouble());
        Assert.Equal(100, score.GetProperty("long_specificity").GetDouble());
        Assert.Equal(
            ["long", "normal"],
            score.GetProperty("per_record").EnumerateArray().Select(r => r.GetProperty("name").GetString()));
    }

    [Fact]
    public void Beat_detection_is_scored_on_request()
    {
        CliRun run = Evaluate("--score", "qrs", "--skip", "5", "--records");

        Assert.Equal(
            [
                "long       beats 15  missed 0  false 0",
                "normal     beats 15  missed 0  false 0",
                "records            2",
                "beats              30",
                "sensitivity        100",
                "predictivity       100",
            ],
            run.Succeeded().OutputLines);
    }

    [Fact]
    public void No_score_is_given_without_every_record()
    {
        File.Delete(Path.Combine(Database, "long.dat"));
        CliRun run = Evaluate();

        Assert.Equal((1, ""), (run.Status, run.Output));
        Assert.Contains("long.dat", run.ErrorLines[0]);
        Assert.Contains("1 of 2 records failed", run.ErrorLines[1]);
    }

    [Fact]
    public void An_annotator_that_is_not_there_is_named() =>
        Assert.Contains("holds no *.atr files", CliRun.Of("evaluate", Database, "--annotator", "atr").Error);

    private CliRun Evaluate(params string[] options) =>
        CliRun.Of(["evaluate", Database, "--annotator", "true", .. options]);

    private void AddRecord(string name, double qtMs)
    {
        var heart = new SyntheticHeart { State = _ => new HeartState { QtMs = qtMs } };
        List<TrueBeat> beats = [];
        heart.BeatStarted += beats.Add;
        using FileStream file = File.Create($"{_scratch.Record($"db/{name}", heart)}.true");
        var marks = new AnnotationWriter(file, Scratch.RateHz);
        foreach (TrueBeat beat in beats)
        {
            marks.Write(beat.OnsetSeconds, '(');
            marks.Write(beat.RPeakSeconds, 'N');
            marks.Write(beat.OnsetSeconds + (beat.QtPeakMs / 1000), 't');
            marks.Write(beat.TEndSeconds, ')');
        }

        marks.Finish();
    }
}

using System.Text.Json;
using QtPatch.Simulator;

namespace QtPatch.Cli.Tests;

/// <summary>One run gives one answer, in the terminal, the summary and the report.</summary>
public sealed class AgreementTests : IDisposable
{
    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void A_pause_has_its_length_and_a_QT_alert_that_never_ends_is_still_active_above_the_first_plot()
    {
        var heart = new SyntheticHeart
        {
            State = seconds => new HeartState
            {
                QtcMs = 560,
                Rhythm = seconds is >= 60 and < 66.5 ? HeartRhythm.Pause : HeartRhythm.Sinus,
            },
            Interference = _ => new Interference { NoiseMicrovolts = 10 },
        };
        List<double> peaksS = [];
        heart.BeatStarted += beat => peaksS.Add(beat.RPeakSeconds);

        CliRun run = CliRun.Of("analyze", _scratch.Record("a", heart, seconds: 120), "--out", _scratch.PathOf("out"));
        var page = new ReportPage(File.ReadAllText(_scratch.PathOf("out/a.html")));
        double lengthS = JsonElement.Parse(File.ReadAllText(_scratch.PathOf("out/a.summary.json")))
            .GetProperty("alerts")[1].GetProperty("length_s").GetDouble();
        string length = FormattableString.Invariant($"{lengthS:F1} s");

        Assert.Equal(peaksS.Zip(peaksS.Skip(1), (first, next) => next - first).Max(), lengthS, 0.1);
        Assert.Equal($"Pause: 1 episode; {length}.", page.Headline);
        Assert.Contains("still active at the end: Long QTc", page.TextAboveFirstPlot);
        Assert.Contains($"Pause in the heartbeat ({length})", run.Output);
        Assert.Contains(page.Pictures, picture => picture.StartsWith("End · ", StringComparison.Ordinal));
    }

    [DataFact]
    public void Every_record_of_the_QT_Database_has_the_same_figures_everywhere()
    {
        string[] lines =
            CliRun.Of("analyze", TestData.PathOf("qtdb"), "--out", _scratch.PathOf("out")).Succeeded().OutputLines;
        string[] names =
            [.. Directory.GetFiles(TestData.PathOf("qtdb"), "*.hea").Select(Path.GetFileNameWithoutExtension)];

        Assert.NotEmpty(names);
        Assert.All(
            names, name => Check(name, lines.Single(line => line.StartsWith($"{name}:", StringComparison.Ordinal))));
    }

    private void Check(string name, string line)
    {
        var summary = JsonElement.Parse(File.ReadAllText(_scratch.PathOf($"out/{name}.summary.json")));
        var page = new ReportPage(File.ReadAllText(_scratch.PathOf($"out/{name}.html")));
        int? Whole(string key) => summary.GetProperty(key) is { ValueKind: JsonValueKind.Number } number
            ? (int)Math.Floor(number.GetDouble() + 0.5)
            : null;
        string Interval(string key) => Whole(key) is int ms ? $"{ms} ms" : null;

        (int? highest, int? bound) = (Whole("highest_qtc_ms"), Whole("highest_qtc_at_least_ms"));
        Assert.Equal(bound > (highest ?? 0) ? $"≥{bound}" : $"{highest}", $"{page.Figure("Highest QTc")}");
        Assert.Equal($"{Whole("qtc_ms")}", $"{page.Figure("Median QTc")}");
        Assert.Equal($"{Whole("heart_rate_bpm")}", $"{page.Figure("Median rate")}");
        Assert.Equal(Interval("qt_ms"), page.Row("Median QT"));
        Assert.Equal(Interval("qrs_ms"), page.Row("Median QRS"));
        Assert.Equal(Interval("qtc_estimate_ms"), page.Row("Median best estimate"));
        Assert.Equal(
            Whole("baseline_qtc_ms") is not null, page.Text.Contains($"Baseline QTc {Interval("baseline_qtc_ms")}"));
        Assert.Contains($"{Whole("measured_beats")} of {Whole("beats")} beats", page.Text);
        Assert.Contains($"{Whole("measured_beats")} of {Whole("beats")} beats", line);
        Assert.True(Whole("qtc_ms") is null || line.Contains($": QTc {Interval("qtc_ms")}"));
        Assert.False(bound > (highest ?? 0) && line.Contains($"up to {bound}"));

        JsonElement[] alerts = [.. summary.GetProperty("alerts").EnumerateArray()];
        Assert.Equal(
            alerts.Any(alert => alert.GetProperty("end_s").ValueKind == JsonValueKind.Null),
            page.TextAboveFirstPlot.Contains("still active"));
        Assert.True(summary.GetProperty("level").GetString() != "prolonged" || page.Tone == "prolonged");
    }
}

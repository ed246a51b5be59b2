using System.Text.Json;

namespace QtPatch.Cli.Tests;

/// <summary>One run gives one answer, in the terminal, the summary and the report.</summary>
public sealed class AgreementTests : IDisposable
{
    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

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

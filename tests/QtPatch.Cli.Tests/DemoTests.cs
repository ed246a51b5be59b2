using System.Text.Json;

namespace QtPatch.Cli.Tests;

public sealed class DemoTests
{
    [Fact]
    public void QTc_climbs_and_both_alerts_arrive_and_end()
    {
        using var scratch = new Scratch();
        string[] lines = CliRun.Of("demo", "--out", scratch.PathOf("out")).Succeeded().OutputLines;
        var summary = JsonElement.Parse(File.ReadAllText(scratch.PathOf("out/demo.summary.json")));
        string[] story =
        [
            "normal", "takes the drug", "borderline", "prolonged", "ALERT QTc has risen", "ALERT QTc is long",
            "ALERT Fast, wide rhythm", "Alert ends: Fast, wide rhythm", "Alert ends: QTc is long",
            "Alert ends: QTc has risen",
        ];
        int[] places = [.. story.Select(words => Array.FindIndex(lines, line => line.Contains(words)))];

        Assert.DoesNotContain(-1, places);
        Assert.Equal(places.Order(), places);
        Assert.Contains(lines, line => line.Contains("quiets it"));
        Assert.Contains(lines, line => line.Contains("The stored ECG from 0:35:"));
        Assert.Equal(410, summary.GetProperty("baseline_qtc_ms").GetDouble(), 15.0);
        Assert.Equal(530, summary.GetProperty("highest_qtc_ms").GetDouble(), 15.0);
        Assert.Contains("No person was recorded", File.ReadAllText(scratch.PathOf("out/demo.html")));
    }
}

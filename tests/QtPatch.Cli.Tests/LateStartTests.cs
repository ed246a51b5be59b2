using System.Text.Json;
using QtPatch.Simulator;
using static System.FormattableString;

namespace QtPatch.Cli.Tests;

public sealed class LateStartTests : IDisposable
{
    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [InlineData(0, 0)]
    [InlineData(400_000, 0)]
    [InlineData(0, 1_650_000)]
    public void The_time_before_the_electrodes_go_on_changes_no_result(double idleMicrovolts, double offsetMicrovolts)
    {
        var random = new Random(1);
        double[] ecg = [.. new SyntheticHeart().Record(30, Scratch.RateHz)[0].Select(uv => uv + offsetMicrovolts)];
        JsonElement alone = Analyze(ecg);
        IEnumerable<double> idle = Enumerable.Range(0, 18_751).Select(_ => idleMicrovolts + random.Next(8));
        JsonElement late = Analyze([.. idle, .. ecg]);

        Assert.DoesNotContain("\"pause\"", late.GetProperty("alerts").GetRawText());
        Assert.Equal(Number(alone, "beats"), Number(late, "beats"));
        Assert.Equal(Number(alone, "qtc_ms"), Number(late, "qtc_ms"), tolerance: 5);
        Assert.Equal(75, Number(late, "no_signal_s"), tolerance: 1);
    }

    private static double Number(JsonElement summary, string key) => summary.GetProperty(key).GetDouble();

    private JsonElement Analyze(double[] microvolts)
    {
        File.WriteAllLines(
            _scratch.PathOf("a.csv"), ["fs = 250 Hz", "ECG", .. microvolts.Select(v => Invariant($"{v:F0}"))]);
        return CliRun.Of("analyze", _scratch.PathOf("a.csv"), "--json").Succeeded().Json;
    }
}

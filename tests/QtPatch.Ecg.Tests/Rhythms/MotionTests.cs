using MathNet.Numerics.Statistics;
using Xunit.Abstractions;

namespace QtPatch.Ecg.Tests;

/// <summary>Real patients who are made to move. Nothing that they do may sound like a danger.</summary>
public class MotionTests(ITestOutputHelper output)
{
    private const int Hz = Traces.RateHz;

    [DataFact]
    public void Runners_raise_no_urgent_alert_in_two_leads_and_hardly_any_in_one()
    {
        (string Name, Alerts Alerts)[] runs = [.. Traces.QtDatabase().Index().AsParallel().SelectMany(RunsOf)];

        output.WriteLine($"{runs.Length} runs: {string.Join(' ', runs.Where(run => run.Alerts != Alerts.None))}");
        Assert.InRange(runs.Length, 160, 264);
        string[] alarmed = [.. runs.Where(run => (run.Alerts & AlertGroups.Urgent) != 0).Select(run => run.Name)];
        Assert.All(alarmed, name => Assert.EndsWith("one lead", name, StringComparison.Ordinal));
        Assert.InRange(alarmed.Length, 0, 1);
    }

    [DataFact]
    public void Half_a_minute_of_heavy_motion_in_each_minute_gains_nobody_a_medical_alert()
    {
        Assert.Empty(Traces.QtDatabase().Index().AsParallel().Select(record =>
        {
            double[][] clean = Traces.Read(record.Item)[..1];

            // At 0 dB, where the signal's power is that of a sine as high as the beats.
            double rms = clean[0].Chunk(2 * Hz).Select(piece => piece.Max() - piece.Min()).Median() / Math.Sqrt(8);
            double[] motion = Traces.Motion[record.Index % 2];
            int offset = record.Index * 20 * Hz % (motion.Length - clean[0].Length);
            static double Share(int i) => Math.Clamp(2 * (15 - Math.Abs(((double)i / Hz % 60) - 45)), 0, 1);

            Alerts moving = clean.Plus((_, i) => Share(i) * rms * motion[offset + i]).Play().Started();
            Alerts still = clean.Play().Started();

            // To be less sure of a long QT that is there is no gain.
            Alerts gentler = still.HasFlag(Alerts.LongQtc) ? Alerts.MayBeLong : Alerts.None;
            return (Path.GetFileName(record.Item), Gained: moving & ~(AlertGroups.Technical | still | gentler));
        }).Where(record => record.Gained != Alerts.None).ToArray());
    }

    private static IEnumerable<(string, Alerts)> RunsOf((int Index, string Header) record)
    {
        double[][] rest = [.. Traces.Read(record.Header).Select(lead => lead[..(90 * Hz)])];
        ResultLog atRest = rest.Play();
        if (atRest.Windows.Count(window => window is { Status: QtStatus.Measured, QrsMs: < 115 }) < 3)
        {
            yield break;
        }

        var runner = new Runner(rest, atRest, seed: record.Index);
        foreach (bool warmsUp in new[] { true, false })
        {
            double[][] leads = runner.Run(warmsUp);
            string name = $"{Path.GetFileName(record.Header)}, {warmsUp}";
            yield return (name, leads.Play().Started() & AlertGroups.Rhythm);
            yield return ($"{name}, one lead", leads[..1].Play().Started() & AlertGroups.Rhythm);
        }
    }
}

using MathNet.Numerics.Statistics;
using QtPatch.Records;
using Xunit.Abstractions;

namespace QtPatch.Ecg.Tests;

/// <summary>
/// Adds recorded noise to three minutes of every QT Database record. It prints the table in docs/accuracy.md.
/// </summary>
public class NoiseStressTests(ITestOutputHelper output)
{
    private const int RateHz = 250;
    private const int FromSeconds = 570;
    private const int Seconds = 180;

    private static readonly string[] Kinds = ["bw", "ma", "em"];

    [DataFact]
    public void Yield_falls_but_what_is_reported_stays_right_and_no_alert_is_raised_or_taken_away()
    {
        string[] headers = Directory.GetFiles(TestData.PathOf("qtdb"), "*.hea");
        Excerpt[] excerpts = [.. headers.Order().AsParallel().AsOrdered().Select(Excerpt.Of)];
        double[][][] noises = [.. Kinds.Select(Traces.UnitNoise)];
        int reportedBefore = int.MaxValue;
        foreach (int snrDb in new[] { 24, 12, 6, 0 })
        {
            Outcome[] byKind =
                [.. noises.Select(noise => Sum(excerpts.AsParallel().Select((e, i) => e.With(noise, i, snrDb))))];
            output.WriteLine($"| {snrDb} dB | {string.Join(" | ", byKind.Append(Sum(byKind)))} |");
            Outcome all = Sum(byKind);
            Assert.InRange(all.Reported, 1, reportedBefore - 1);
            Assert.InRange(100.0 * all.Close / all.Reported, 95, 100);
            Assert.Empty(all.NewAlerts);
            Assert.Empty(all.EndedAlerts);
            reportedBefore = all.Reported;
        }
    }

    private static Outcome Sum(IEnumerable<Outcome> outcomes) => outcomes.Aggregate((a, b) => new(
        a.Clean + b.Clean,
        a.Reported + b.Reported,
        a.Close + b.Close,
        [.. a.NewAlerts, .. b.NewAlerts],
        [.. a.EndedAlerts, .. b.EndedAlerts]));

    private sealed record Outcome(int Clean, int Reported, int Close, string[] NewAlerts, string[] EndedAlerts)
    {
        public override string ToString() => $"{100.0 * Reported / Clean:F0} / {100.0 * Close / Reported:F1}";
    }

    private sealed record Excerpt(string Name, double[][] Leads, double[] SignalRms, ResultLog Clean)
    {
        public static Excerpt Of(string header)
        {
            Range part = (FromSeconds * RateHz)..((FromSeconds + Seconds) * RateHz);
            double[][] leads = [.. Recording.Open(header).SelectLeads().ReadAll().Select(lead => lead[part])];
            ResultLog clean = Playback.Run(new RecordingSource(RateHz, leads), Seconds);

            // As in nst, the signal's power is that of a sine with the QRS's height from peak to peak.
            double RmsOf(double[] lead) => clean.Beats[1..^1]
                .Select(beat => lead.AsSpan((int)(beat.TimeMs / 4) - 12, 25).ToArray())
                .Select(qrs => qrs.Max() - qrs.Min())
                .Median() / Math.Sqrt(8);
            return new Excerpt(Path.GetFileName(header), leads, [.. leads.Select(RmsOf)], clean);
        }

        /// <summary>Each record gets another part of the noise.</summary>
        public Outcome With(double[][] noise, int index, int snrDb)
        {
            int offset = index * 20 * RateHz;
            double gain = Math.Pow(10, -snrDb / 20.0);
            double[] Add(double[] lead, int l) =>
                [.. lead.Select((microvolts, i) => microvolts + (gain * SignalRms[l] * noise[l][offset + i]))];
            ResultLog log = Playback.Run(new RecordingSource(RateHz, [.. Leads.Select(Add)]), Seconds);
            (QtWindow Clean, QtWindow Noisy)[] pairs =
                [.. Clean.Windows.Zip(log.Windows).Where(pair => pair.First.Status == QtStatus.Measured)];
            int[] errorsMs =
            [
                .. from pair in pairs
                   where pair.Noisy.Status == QtStatus.Measured
                   select pair.Noisy.QtMs - pair.Clean.QtMs,
            ];
            return new Outcome(
                pairs.Length,
                errorsMs.Length,
                errorsMs.Count(error => Math.Abs(error) <= 25),
                [.. Changes(log, started: true).Except(Changes(Clean, started: true)).Except(TrueAlerts())],
                [.. Changes(log, started: false).Except(Changes(Clean, started: false))]);
        }

        /// <summary>
        /// A wide QRS or a wide range may hold back the alert of a QTc that is over the limit, until noise hides it.
        /// And noise may tip the odds for a QT that may be long in most of its clean windows.
        /// </summary>
        private IEnumerable<string> TrueAlerts()
        {
            if (Clean.Windows.Select(window => (double)window.QtcEstimateMs).Median() >= new EcgSettings().AlertQtcMs)
            {
                yield return $"{Name}: {Alerts.LongQtc}";
            }

            if (2 * Clean.Windows.Count(window => window.MayBeLong) > Clean.Windows.Count)
            {
                yield return $"{Name}: {Alerts.MayBeLong}";
            }
        }

        /// <summary>Noise is meant to raise the alert that nothing is being measured, so it is left out.</summary>
        private IEnumerable<string> Changes(ResultLog log, bool started) =>
            from change in log.Alerts
            where change.Started == started && change.Alert != Alerts.NotMeasuring
            select $"{Name}: {change.Alert}";
    }
}

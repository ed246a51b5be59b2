using MathNet.Numerics.Statistics;
using QtPatch.Records;

namespace QtPatch.Ecg.Tests;

/// <summary>Leads as arrays of microvolts, for tests that add to a heart what no heart makes.</summary>
internal static class Traces
{
    public const int RateHz = 250;

    private static readonly Lazy<double[][]> LazyMotion = new(() => UnitNoise("em"));
    private static readonly Lazy<double[][]> LazyMuscle = new(() => UnitNoise("ma"));

    /// <summary>Recorded electrode motion, in two leads. See <see cref="UnitNoise"/>.</summary>
    public static double[][] Motion => LazyMotion.Value;

    public static double[][] Muscle => LazyMuscle.Value;

    public static double[][] Synthetic(Func<double, HeartState> state, double seconds, int rateHz = RateHz) =>
        new SyntheticHeart(leadCount: 2) { State = state, Interference = _ => new() { NoiseMicrovolts = 8 } }
            .Record(seconds, rateHz);

    /// <summary>The records of the QT Database, which has this rate.</summary>
    public static string[] QtDatabase() => [.. Directory.GetFiles(TestData.PathOf("qtdb"), "*.hea").Order()];

    public static double[][] Read(string header) => Recording.Open(header).SelectLeads().ReadAll();

    /// <summary>Scaled so that its RMS about each second's mean is 1, as in the nst program of WFDB.</summary>
    public static double[][] UnitNoise(string kind) =>
    [
        .. Recording.Open(TestData.PathOf($"nstdb/{kind}")).SelectLeads(["0", "1"]).ReadAll().Select(at360Hz =>
        {
            double rms = Math.Sqrt(at360Hz.Chunk(360).Average(second => second.PopulationVariance()));
            return Enumerable.Range(0, (at360Hz.Length - 2) * 25 / 36)
                .Select(i => double.Lerp(at360Hz[i * 36 / 25], at360Hz[(i * 36 / 25) + 1], i * 36 % 25 / 25.0) / rms)
                .ToArray();
        }),
    ];

    /// <param name="added">Takes the lead and the sample.</param>
    public static double[][] Plus(this double[][] leads, Func<int, int, double> added) =>
        [.. leads.Select((lead, l) => lead.Select((microvolts, i) => microvolts + added(l, i)).ToArray())];

    public static ResultLog Play(
        this double[][] leads, int rateHz = RateHz, VirtualFrontEnd frontEnd = VirtualFrontEnd.Ads1293)
    {
        var log = new ResultLog();
        var settings = new EcgSettings { LeadCount = frontEnd == VirtualFrontEnd.Ads1293 ? leads.Length : 1 };
        double seconds = (double)leads[0].Length / rateHz;
        Playback.Run(new RecordingSource(rateHz, leads), seconds, settings, log, frontEnd: frontEnd);
        return log;
    }

    public static Alerts Started(this ResultLog log) =>
        log.Alerts.Where(change => change.Started).Aggregate(Alerts.None, (all, change) => all | change.Alert);
}

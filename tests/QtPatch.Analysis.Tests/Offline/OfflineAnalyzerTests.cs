using QtPatch.Analysis.Offline;
using QtPatch.Ecg;
using QtPatch.Simulator;

namespace QtPatch.Analysis.Tests;

public sealed class OfflineAnalyzerTests
{
    private static readonly Dictionary<string, IOfflineMethod> Methods = new()
    {
        ["wavelet"] = new WaveletMethod(Wavelet.Db6),
        ["time-plane"] = new TimePlaneMethod(),
        ["hybrid"] = new HybridMethod(new WaveletMethod(Wavelet.Db6), new TimePlaneMethod()),
        ["savitzky-golay"] = new SavitzkyGolayMethod(),
    };

    public static TheoryData<string> Names => [.. Methods.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void Each_beat_is_reported_once_also_on_a_window_border(string method)
    {
        List<TrueBeat> truth = [];
        SyntheticHeart heart = HeartOf(new HeartState { RateBpm = 97, BreathingRrMs = 30 });
        heart.BeatStarted += truth.Add;

        ResultLog log = Run(method, heart, 100);

        truth.RemoveAll(beat => beat.RPeakSeconds > 99.9);
        Assert.Equal(truth.Count, log.Beats.Count);
        Assert.All(truth.Zip(log.Beats), pair => Assert.Equal(1000 * pair.First.RPeakSeconds, pair.Second.TimeMs, 6.0));
        Assert.Equal([15, 15, 15, 15, 15, 15, 10], log.Windows.Select(window => window.DurationMs / 1000));
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void A_long_qt_is_followed_whichever_way_up_the_lead_is(string method)
    {
        int normalMs = QtMs(new HeartState { QtMs = 400 });

        Assert.Equal(400, normalMs, 40.0);
        Assert.Equal(580, QtMs(new HeartState { QtMs = 580 }), 60.0);
        Assert.Equal(normalMs, QtMs(new HeartState { QtMs = 400, LeadGains = [-1] }), 1.0);

        int QtMs(HeartState state) => Run(method, HeartOf(state), 15).Windows.Single().QtMs;
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void No_beat_lies_in_a_gap_or_a_flat_line_and_no_interval_spans_a_gap(string method)
    {
        SyntheticHeart heart = HeartOf(new HeartState());
        heart.Interference = seconds => new Interference { LeadsOffMask = seconds is > 14 and < 31 ? 1 : 0 };

        ResultLog log = Run(method, heart, 45);

        Assert.DoesNotContain(log.Beats, beat => beat.TimeMs is > 14_000 and < 31_000);
        Assert.Equal(Measure.Absent, log.Beats.First(beat => beat.TimeMs > 31_000).RrMs);
        Assert.Equal([QtStatus.Measured, QtStatus.TooFewBeats, QtStatus.Measured], log.Windows.Select(w => w.Status));
        Assert.Empty(Run(method, new RecordingSource(250, [.. Enumerable.Repeat(300_000.0, 2500)]), 10).Beats);
    }

    [Fact]
    public void The_hybrid_is_the_mean_of_its_two_methods()
    {
        double[] lead = HeartOf(new HeartState()).Record(10, IOfflineMethod.RateHz)[0];

        Marks wavelet = Methods["wavelet"].Delineate(lead)[4];
        Marks plane = Methods["time-plane"].Delineate(lead)[4];
        Marks hybrid = Methods["hybrid"].Delineate(lead)[4];

        Assert.NotEqual(wavelet.TEndMs, plane.TEndMs);
        Assert.Equal((wavelet.TEndMs + plane.TEndMs) / 2, hybrid.TEndMs);
        Assert.Equal((wavelet.OnsetMs + plane.OnsetMs) / 2, hybrid.OnsetMs);
    }

    [Fact]
    public void The_firmwares_alert_follows_an_offline_method_too()
    {
        AlertChange alert = Run("time-plane", HeartOf(new HeartState { QtMs = 560 }), 150).Alerts.Single();

        Assert.Equal((Alerts.LongQtc, true, 30_000), (alert.Alert, alert.Started, alert.TimeMs));
    }

    private static SyntheticHeart HeartOf(HeartState state) => new(1) { State = _ => state };

    private static ResultLog Run(string method, ISignalSource source, double seconds)
    {
        var log = new ResultLog();
        new OfflineAnalyzer(Methods[method], new EcgSettings(), log).Run(source, seconds);
        return log;
    }
}

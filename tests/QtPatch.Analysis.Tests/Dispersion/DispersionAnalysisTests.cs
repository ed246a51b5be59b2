using QtPatch.Analysis.Dispersion;
using QtPatch.Ecg;
using QtPatch.Records;
using QtPatch.Simulator;

namespace QtPatch.Analysis.Tests;

public sealed class DispersionAnalysisTests
{
    private const double PeakS = 420;

    /// <summary>Each lead's share of the spread.</summary>
    private static readonly double[] Shares = [0.2, 0, 0.5, 0.3, 0.6, 0.4, 0.7, 1, 1, 0.8, 0.1, 0];

    [Theory]
    [InlineData(70, 10)]
    [InlineData(0, 15)]
    public void The_spread_of_a_twelve_lead_exercise_test_is_tracked(double peakSpreadMs, double toleranceMs)
    {
        var heart = new SyntheticHeart(12)
        {
            State = seconds => new HeartState
            {
                RateBpm = 70 + (80 * Effort(seconds)),
                QtcMs = 390,
                QtLagSeconds = 20,
                BreathingRrMs = 10,
                EctopicChance = 0.01,
                LeadQtOffsetsMs = [.. Shares.Select(share => (share - 0.5) * peakSpreadMs * Effort(seconds))],
            },
            Interference = _ => new Interference { NoiseMicrovolts = 25, HumMicrovolts = 100, WanderMicrovolts = 200 },
        };

        var analysis = new DispersionAnalysis(heart, 660, TEndMethod.Parabola);

        Assert.Equal(PeakS, analysis.Windows[analysis.Trend.Peak!.Value].MiddleS, tolerance: 15);
        Assert.Equal(peakSpreadMs, analysis.Trend.PairsMs.Max(), toleranceMs);
        foreach ((DispersionWindow window, double spreadMs) in analysis.Windows.Zip(analysis.Trend.PairsMs))
        {
            Assert.Equal(peakSpreadMs * Effort(window.MiddleS), spreadMs, toleranceMs);
        }

        static double Effort(double seconds) => seconds < PeakS ? seconds / PeakS : Math.Exp((PeakS - seconds) / 120);
    }

    [Fact]
    public void A_ten_second_ecg_gets_one_value()
    {
        var state = new HeartState { LeadQtOffsetsMs = [0, 45] };

        DispersionAnalysis analysis = Analyse(new SyntheticHeart(2) { State = _ => state }, 10.2);

        Assert.Equal(45, Assert.Single(analysis.Trend.PairsMs), tolerance: 5);
        Assert.Equal(60, analysis.Windows[0].HeartRateBpm, tolerance: 0.5);
    }

    [Fact]
    public void A_lead_that_is_off_or_flat_is_refused_with_a_reason_and_the_others_go_on()
    {
        var heart = new SyntheticHeart(4)
        {
            State = _ => new HeartState { LeadGains = [1, 1, 1, 0] },
            Interference = _ => new Interference { LeadsOffMask = 0b100 },
        };

        Assert.Equal(
            [QtStatus.Measured, QtStatus.Measured, QtStatus.SamplesLost, QtStatus.SmallQrs],
            Analyse(heart, 10).Windows[0].Leads.Select(lead => lead.Status));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(500)]
    public void Noise_alone_gives_no_qt(double noiseMicrovolts)
    {
        var heart = new SyntheticHeart(3)
        {
            State = _ => new HeartState { LeadGains = [0, 0, 0] },
            Interference = _ => new Interference { NoiseMicrovolts = noiseMicrovolts },
        };

        Assert.All(
            Analyse(heart, 200).Windows.SelectMany(window => window.Leads),
            lead => Assert.NotEqual(QtStatus.Measured, lead.Status));
    }

    [DataFact]
    public void A_clean_record_gives_an_averaged_beat_in_every_window()
    {
        using var source = new LeadsSource(Recording.Open(TestData.PathOf("mitdb/122")).SelectEcg());

        Assert.All(Analyse(source, 600).Windows, window => Assert.InRange(window.AveragedBeats, 10, 17));
    }

    [Fact]
    public void St_levels_are_read_60_and_80_ms_after_j()
    {
        var ramp = new LeadAverage([.. Enumerable.Repeat(Samples(ms => ms - 500), 3)]);
        var lead = new MarkedLead(ramp, QtStatus.Measured, OnsetMs: 260, JMs: 352, QtMs: 400, TMicrovolts: 300);

        LeadMeasure measure = new CrossLeadMeasures([lead]).Measure(lead);

        Assert.Equal(352 + 60 - 500, measure.St60Microvolts, 1e-9);
        Assert.Equal(352 + 80 - 500, measure.St80Microvolts, 1e-9);
    }

    [Theory]
    [InlineData(130, false)]
    [InlineData(140, true)]
    public void A_qt_far_from_the_other_leads_is_kept_only_on_a_tall_t_wave(double tMicrovolts, bool isKept)
    {
        MarkedLead usual = Marked(_ => 0), far = usual with { QtMs = 480, TMicrovolts = tMicrovolts };

        LeadMeasure measure = new CrossLeadMeasures([.. Enumerable.Repeat(usual, 11), far]).Measure(far);

        Assert.Equal(isKept ? 480 : double.NaN, measure.QtMs);
    }

    [Fact]
    public void Complexity_is_the_ratio_of_an_elliptic_t_loops_axes()
    {
        // Two leads that trace one turn of an ellipse from J, at 350 ms, to the T end, at 660 ms.
        MarkedLead[] leads =
        [
            Marked(ms => 400 * double.SinPi(2 * (ms - 350) / 315)),
            Marked(ms => 100 * double.CosPi(2 * (ms - 350) / 315)),
        ];

        Assert.Equal(25, new CrossLeadMeasures(leads).TComplexityPercent(), 1e-9);
    }

    private static DispersionAnalysis Analyse(ISignalSource source, double seconds) =>
        new(source, seconds, TEndMethod.Parabola);

    private static double[] Samples(Func<double, double> microvoltsAtMs) =>
        [.. Enumerable.Range(0, 200).Select(i => microvoltsAtMs(i * Grid.PeriodMs))];

    private static MarkedLead Marked(Func<double, double> microvoltsAtMs) =>
        new(new LeadAverage([.. Enumerable.Repeat(Samples(microvoltsAtMs), 3)]), QtStatus.Measured, 260, 350, 400, 300);
}

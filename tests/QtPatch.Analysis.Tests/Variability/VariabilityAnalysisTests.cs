using QtPatch.Analysis.Variability;

namespace QtPatch.Analysis.Tests;

public sealed class VariabilityAnalysisTests
{
    private static readonly Func<double, double> Breathing = Tachogram.Sine(900, 30, 0.25);

    [Fact]
    public void Alternating_intervals_give_sdnn_rmssd_and_qtvi_in_closed_form()
    {
        // RR is 1000 ± 50 ms, so the rate swings by 5 % of its mean too; QT swings by 1 %.
        List<BeatIntervals> beats =
            [.. Enumerable.Range(0, 300).Select(i => i % 2 == 0 ? new BeatIntervals(i, 950, 396) : new(i, 1050, 404))];

        VariabilityAnalysis analysis = beats.Analysed();

        Assert.Equal(50 * Math.Sqrt(300.0 / 299), analysis.Of(Interval.Rr).SdMs!.Value, 1e-9);
        Assert.Equal(100, analysis.Of(Interval.Rr).RmssdMs!.Value, 1e-9);
        Assert.Equal(Math.Log10(0.01 * 0.01 / (0.05 * 0.05)), analysis.Qtvi!.Value, 1e-9);
    }

    [Fact]
    public void Qtvi_takes_the_variance_of_the_rate_and_not_of_rr()
    {
        var random = new Random(1);
        List<BeatIntervals> beats =
            [.. Enumerable.Range(0, 280).Select(i => new BeatIntervals(i, Near(1000, 70), Near(400, 10)))];

        double expected = Math.Log10(Spread(beat => beat.QtMs!.Value) / Spread(beat => 60_000 / beat.RrMs!.Value));

        Assert.Equal(expected, beats.Analysed().Qtvi!.Value, 1e-9);

        int Near(int ms, int reachMs) => ms + random.Next(-reachMs, reachMs);

        double Spread(Func<BeatIntervals, double> value) =>
            beats.Average(beat => Math.Pow((value(beat) / beats.Average(value)) - 1, 2));
    }

    [Theory]
    [InlineData(true, 100)]
    [InlineData(false, 300)]
    public void An_ectopic_beat_and_its_pause_are_left_out(bool isLabelled, int earlyMs)
    {
        List<BeatIntervals> beats = Tachogram.Of(290, Breathing);
        VariabilityAnalysis clean = beats.Analysed();
        for (int i = 30; i < beats.Count - 1; i += 61)
        {
            beats[i] = new(beats[i].TimeS - (earlyMs / 1000.0), beats[i].RrMs - earlyMs, IsEctopic: isLabelled);
            beats[i + 1] = beats[i + 1] with { RrMs = beats[i + 1].RrMs + earlyMs };
        }

        IntervalVariability rr = beats.Analysed().Of(Interval.Rr);

        Assert.Equal(beats.Count - 10, rr.BeatCount);
        Assert.Equal(clean.Of(Interval.Rr).RmssdMs!.Value, rr.RmssdMs!.Value, tolerance: 0.5);
        Assert.InRange(rr.Spectrum!.HfNu!.Value, 0.95, 1);
    }

    [Fact]
    public void A_qt_measured_to_the_wrong_wave_is_left_out_and_its_rr_is_kept()
    {
        List<BeatIntervals> beats = Tachogram.Of(200, Breathing, Tachogram.Sine(400, 4, 0.25));
        beats[100] = beats[100] with { QtMs = 600 };

        VariabilityAnalysis analysis = beats.Analysed();

        Assert.Equal(beats.Count, analysis.Of(Interval.Rr).BeatCount);
        Assert.Equal(4 / Math.Sqrt(2), analysis.Of(Interval.Qt).SdMs!.Value, tolerance: 0.05);
    }

    [Fact]
    public void A_long_recording_goes_in_five_minute_segments_and_a_long_gap_starts_a_new_one()
    {
        List<BeatIntervals> beats = Tachogram.Of(1200, Breathing);
        beats.RemoveAll(beat => beat.TimeS is (> 100 and < 110) or (> 450 and < 700));
        List<Segment> segments = [];

        IntervalVariability rr = beats.Analysed(segments.Add).Of(Interval.Rr);

        Assert.Equal([0, 300, 700, 1000], segments.Select(segment => 10 * Math.Round(segment.StartS / 10)));
        Assert.Equal(4, rr.SegmentCount);
        Assert.Equal(450, rr.Spectrum!.HfMs2, tolerance: 25);
    }

    [Fact]
    public void What_cannot_be_measured_is_absent_with_a_reason()
    {
        List<BeatIntervals> beats = Tachogram.Of(280, _ => 812.3, Tachogram.Sine(400, 5, 0.1))
            .ConvertAll(beat => beat with { QtcMs = beat.TimeS < 140 ? beat.QtMs : null });

        var summary = new VariabilitySummary("paced", beats.Analysed());

        Assert.Equal((null, "the interval does not vary"), (summary.Rr.LfNu, summary.Rr.Reason));
        Assert.Null(summary.Rr.PeakHz);
        Assert.Equal((null, "RR: the interval does not vary"), (summary.Qtvi, summary.QtviReason));
        Assert.Equal((1, null), (summary.Qt.Segments, summary.Qt.Reason));
        Assert.Equal((null, "no two minutes have it in 80 % of their beats"), (summary.Qtc.LfMs2, summary.Qtc.Reason));
        Assert.Equal((null, "no normal beat has it"), (summary.Rt.MeanMs, summary.Rt.Reason));
    }
}

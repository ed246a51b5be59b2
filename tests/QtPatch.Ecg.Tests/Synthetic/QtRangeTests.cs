namespace QtPatch.Ecg.Tests;

public class QtRangeTests
{
    private static readonly int[] RatesBpm = [35, 45, 60, 75, 90, 110, 130, 150];

    [Theory]
    [InlineData(TShape.Upright)]
    [InlineData(TShape.Inverted)]
    [InlineData(TShape.Biphasic)]
    [InlineData(TShape.Notched)]
    [InlineData(TShape.Tall)]
    public void QT_from_280_to_750_ms_is_within_15_ms_at_every_rate_where_it_fits(TShape shape)
    {
        List<string> misses = [];
        foreach (int qtMs in new[] { 280, 340, 400, 460, 520, 600, 680, 750 })
        {
            // It fits if it ends 20 ms before the next P wave begins.
            foreach (int rateBpm in RatesBpm.Where(rate => qtMs + 20 <= RoomMs(rate)))
            {
                var wear = new Wear(new HeartState { QtMs = qtMs, RateBpm = rateBpm, TShape = shape });
                wear.AssertEveryBeatFound(1, 29);
                int[] beatsMs = [.. wear.Between(15, 28).Select(beat => beat.QtMs).Order()];
                int[] found = [wear.Windows[^1].QtMs, beatsMs[beatsMs.Length / 2]];
                if (found.Any(ms => ms == Measure.Absent || Math.Abs(ms - qtMs) > 15))
                {
                    misses.Add($"{qtMs} ms at {rateBpm} bpm: {wear.Windows[^1].Status} {string.Join(", ", found)}");
                }
            }
        }

        Assert.True(misses.Count == 0, string.Join('\n', misses));
    }

    [Theory]
    [InlineData(TShape.Upright, 380)]
    [InlineData(TShape.Inverted, 450)]
    [InlineData(TShape.Biphasic, 420)]
    [InlineData(TShape.Notched, 540)]
    [InlineData(TShape.Tall, 400)]
    public void A_change_of_10_ms_is_tracked_within_3_ms(TShape shape, int qtMs)
    {
        var wear = new Wear(s => new HeartState { QtMs = s < 45 ? qtMs : qtMs + 10, RateBpm = 63, TShape = shape }, 90);
        Assert.InRange(wear.Windows[4].QtMs - wear.Windows[1].QtMs, 7, 13);
        Assert.InRange(wear.Between(62, 88).Average(b => b.QtMs) - wear.Between(16, 42).Average(b => b.QtMs), 7, 13);
    }

    [Fact]
    public void Each_beat_has_its_own_QT_and_not_the_average_s()
    {
        var wear = new Wear(new HeartState { QtJitterMs = 8, RateBpm = 67 }, 120);
        Beat[] beats = wear.Between(16, 118);
        double[] errors = [.. beats.Select(beat => beat.QtMs - wear.TruthOf(beat).QtMs)];
        double mean = errors.Average();
        Assert.InRange(Math.Sqrt(errors.Average(error => (error - mean) * (error - mean))), 0, 3);
    }

    [Fact]
    public void A_beat_gives_all_its_intervals()
    {
        var wear = new Wear(new HeartState { RateBpm = 75, QtMs = 380, QrsShape = QrsShape.Rs });
        Beat beat = wear.Beats[^5];
        TrueBeat truth = wear.TruthOf(beat);
        Assert.Equal(800, beat.RrMs, 2d);
        Assert.Equal(truth.QrsMs, beat.QrsMs, 18d);
        Assert.Equal(truth.QtPeakMs, beat.QtPeakMs, 15d);
        Assert.Equal(truth.QtMs - truth.QtPeakMs, beat.TPeakToEndMs, 15d);
        Assert.Equal((beat.QtMs - beat.QrMs, beat.QtPeakMs - beat.QrMs), (beat.RtMs, beat.RtPeakMs));
        Assert.Equal(beat.QtMs / Math.Cbrt(0.8), beat.QtcMs, 1.5);
    }

    [Theory]
    [InlineData(3_750_000, 1)]
    [InlineData(3_125_000, 2)]
    [InlineData(2_812_500, 3)]
    [InlineData(2_500_000, 2)]
    [InlineData(2_343_750, 1)]
    [InlineData(1_875_000, 3)]
    public void The_chip_s_other_rates_give_the_same_QT(int periodNs, int leadCount)
    {
        var state = new HeartState { RateBpm = 71, QrsShape = QrsShape.Rs };
        Wear At(int ns) => new(state, settings: new EcgSettings { LeadCount = leadCount, SamplePeriodNs = ns });
        Wear usual = At(5_000_000), faster = At(periodNs);
        Assert.Equal(usual.Windows[^1].QtMs, faster.Windows[^1].QtMs, 4d);
        Assert.Equal(usual.Beats[^3].TimeMs, faster.Beats[^3].TimeMs, 2d);
    }

    private static double RoomMs(int rateBpm) => (60_000.0 / rateBpm) - (160 * Math.Pow(60.0 / rateBpm, 0.3));
}

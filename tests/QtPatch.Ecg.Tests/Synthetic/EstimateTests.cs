namespace QtPatch.Ecg.Tests;

/// <summary>A window's estimate and range, and what they lead to, through the whole patch.</summary>
public class EstimateTests
{
    [Theory]
    [MemberData(nameof(OverlapTests.Shapes), MemberType = typeof(OverlapTests))]
    public void A_clear_wave_has_a_narrow_range_that_holds_the_truth_and_its_QTc_is_the_estimate(TShape shape)
    {
        foreach (int qtcMs in new[] { 380, 440, 540 })
        {
            Assert.All(new Wear(new HeartState { TShape = shape, RateBpm = 68, QtcMs = qtcMs }).Windows, window =>
            {
                Assert.InRange(qtcMs, window.QtcLowMs, window.QtcHighMs);
                Assert.InRange(window.QtcHighMs - window.QtcLowMs, 20, 90);
                Assert.Equal((window.QtcMs, qtcMs > 500), (window.QtcEstimateMs, window.MayBeLong));
            });
        }
    }

    [Fact]
    public void A_method_that_reads_short_changes_neither_the_range_nor_the_warning()
    {
        var state = new HeartState { QtcMs = 520 };
        QtWindow usual = new Wear(state, 150).Windows[^1];
        QtWindow byArea = new Wear(state, 150, settings: new EcgSettings { TEndMethod = TEndMethod.Area }).Windows[^1];

        Assert.InRange(byArea.QtcMs, 400, 480);
        Assert.Equal(usual.QtcEstimateMs, byArea.QtcEstimateMs, 2d);
        Assert.Equal(usual.QtcHighMs, byArea.QtcHighMs, 2d);
        Assert.Equal((true, Alerts.MayBeLong), (byArea.MayBeLong, byArea.Alerts));
    }

    [Fact]
    public void A_method_that_reads_short_does_not_make_a_rise_of_the_estimate() => Assert.Empty(
        new Wear(new HeartState(), 600, settings: new EcgSettings { TEndMethod = TEndMethod.Area }).Alerts);

    [Fact]
    public void A_rise_of_50_ms_gets_the_gentler_alert_and_it_ends_once_QT_is_back()
    {
        var wear = new Wear(seconds => new HeartState { QtcMs = seconds is > 360 and < 600 ? 450 : 400 }, 800);

        Assert.Equal(
            [(Alerts.MayBeLong, true), (Alerts.MayBeLong, false)],
            wear.Alerts.Select(change => (change.Alert, change.Started)));
        Assert.Equal(450, wear.Alerts[0].QtcMs, 10d);
        Assert.InRange(wear.Alerts[0].TimeMs, 480_000, 510_000);
    }

    [Theory]
    [InlineData(56)]
    [InlineData(60)]
    [InlineData(64)]
    public void A_QT_that_alternates_from_beat_to_beat_is_averaged_whole(int rateBpm)
    {
        int beats = 0;
        var wear = new Wear(_ => new HeartState { RateBpm = rateBpm, QtcMs = beats++ % 2 == 0 ? 490 : 530 }, 180);

        Assert.All(wear.Windows, window => Assert.InRange(window.QtcMs, 500, 530));
        Assert.Equal(Alerts.LongQtc, wear.Windows[^1].Alerts);
    }

    [Fact]
    public void A_short_strip_is_measured_on_all_its_whole_beats_and_its_QT_lies_among_theirs()
    {
        var wear = new Wear(new HeartState { RateBpm = 72, QtJitterMs = 6 }, 10);
        QtWindow window = wear.Windows.Single();
        int[] qtsMs = [.. wear.Beats.Select(beat => beat.QtMs).Where(qtMs => qtMs != Measure.Absent)];

        Assert.InRange(window.AveragedBeatCount, window.BeatCount - 2, window.BeatCount);
        Assert.InRange(window.QtMs, qtsMs.Min(), qtsMs.Max());
    }
}

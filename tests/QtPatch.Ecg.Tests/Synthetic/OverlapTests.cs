namespace QtPatch.Ecg.Tests;

/// <summary>T waves that are so long that they run into the next P wave, or even the next QRS.</summary>
public class OverlapTests
{
    private static readonly int[] RatesBpm = [.. Enumerable.Range(0, 15).Select(step => 60 + (5 * step))];
    private static readonly int[] LongQtcsMs = [.. Enumerable.Range(0, 10).Select(step => 520 + (20 * step))];

    public static TheoryData<TShape> Shapes { get; } =
        [TShape.Upright, TShape.Inverted, TShape.Biphasic, TShape.Notched, TShape.Tall];

    [Theory]
    [MemberData(nameof(Shapes))]
    public void A_QTc_from_520_to_700_is_never_normal_or_borderline_and_a_bound_is_never_too_high(TShape shape)
    {
        IEnumerable<string> misses =
            from rateBpm in RatesBpm
            from qtcMs in LongQtcsMs
            from window in new Wear(new HeartState { TShape = shape, RateBpm = rateBpm, QtcMs = qtcMs }).Windows
            where window.Level is QtcLevel.Normal or QtcLevel.Borderline
                || window.QtcAtLeastMs > qtcMs + 15
                || Math.Max(window.QtcMs, window.QtcAtLeastMs) == Measure.Absent
            select $"{qtcMs} at {rateBpm} bpm: {window.Status} {window.QtcMs} {window.QtcAtLeastMs}";

        Assert.Empty(misses);
    }

    [Theory]
    [MemberData(nameof(Shapes))]
    public void A_QTc_of_410_is_never_called_long(TShape shape)
    {
        IEnumerable<string> misses =
            from rateBpm in RatesBpm
            from window in new Wear(new HeartState { TShape = shape, RateBpm = rateBpm, QtcMs = 410 }).Windows
            where window.Level != QtcLevel.Normal
            select $"{rateBpm} bpm: {window.Status} {window.QtcMs} {window.QtcAtLeastMs}";

        Assert.Empty(misses);
    }

    [Theory]
    [InlineData(150)]
    [InlineData(130)]
    [InlineData(120)]
    [InlineData(100)]
    [InlineData(80)]
    public void A_T_wave_with_the_next_P_on_it_gives_its_true_end_or_a_true_bound(int rateBpm)
    {
        foreach (int beforeNextQrsMs in new[] { 30, 50, 70, 90, 110 })
        {
            int qtMs = (60_000 / rateBpm) - beforeNextQrsMs;
            double qtcMs = qtMs / Math.Cbrt(60.0 / rateBpm);
            Assert.All(new Wear(new HeartState { RateBpm = rateBpm, QtMs = qtMs }).Windows, window => Assert.True(
                window.Status == QtStatus.Measured ? Math.Abs(window.QtMs - qtMs) <= 15 : window.QtcAtLeastMs <= qtcMs,
                $"QT {qtMs}: {window.Status} {window.QtMs} {window.QtcAtLeastMs}"));
        }
    }

    [Theory]
    [MemberData(nameof(Shapes))]
    public void A_ramp_into_the_overlap_keeps_its_alerts(TShape shape)
    {
        HeartState At(double seconds) =>
            new() { TShape = shape, RateBpm = 105, QtcMs = 430 + (190 * Math.Clamp((seconds - 330) / 600, 0, 1)) };

        var wear = new Wear(At, 1200);

        Assert.Equal(
            [(Alerts.LongQtc, true), (Alerts.QtcRise, true)],
            wear.Alerts.Select(change => (change.Alert, change.Started)).Order());
    }

    [Theory]
    [InlineData(TShape.Upright)]
    [InlineData(TShape.Inverted)]
    [InlineData(TShape.Notched)]
    public void A_step_straight_into_the_overlap_raises_both_alerts(TShape shape)
    {
        var state = new HeartState { TShape = shape, RateBpm = 105 };
        var wear = new Wear(seconds => state with { QtcMs = seconds < 330 ? 410 : 600 }, 600);

        Assert.Equal(Alerts.LongQtc | Alerts.QtcRise, wear.Windows[^1].Alerts);
    }

    [Fact]
    public void A_real_change_of_wave_comes_through_within_two_windows()
    {
        var drugged = new HeartState { TShape = TShape.Notched, QtcMs = 560 };
        var wear = new Wear(seconds => seconds < 90 ? new HeartState() : drugged, 180);

        Assert.All(wear.Windows[7..], window => Assert.Equal(560, window.QtcMs, 15d));
    }
}

namespace QtPatch.Ecg.Tests;

/// <summary>Every second beat is premature, and comes soon after the T wave or on it.</summary>
public class BigeminyTests
{
    // The premature beat may hide the last of a slow tail. A notch lies 100 ms and more before the end.
    private const int HiddenTailMs = 30;

    [Theory]
    [InlineData(66, 400)]
    [InlineData(60, 370)]
    [InlineData(80, 370)]
    public void The_normal_beats_are_measured_and_marked(int rateBpm, int qtMs)
    {
        var state = new HeartState { RateBpm = rateBpm, QtMs = qtMs };
        var wear = new Wear(seconds => state with { EctopicChance = seconds < 28 ? 0 : 1 }, 90);
        Assert.All(wear.Windows[2..], window =>
        {
            Assert.Equal(qtMs, window.QtMs, 15d);
            Assert.True(window.Notes.HasFlag(QtNotes.Bigeminy));
        });
        Assert.All(wear.Between(47, 88).Where(beat => !wear.TruthOf(beat).IsEctopic), beat =>
        {
            Assert.Equal(qtMs, beat.QtMs, 15d);
            Assert.True(beat.Notes.HasFlag(QtNotes.Bigeminy));
        });
    }

    [Theory]
    [InlineData(50)]
    [InlineData(60)]
    [InlineData(70)]
    [InlineData(80)]
    [InlineData(90)]
    public void A_QTc_of_600_raises_the_alert(int rateBpm)
    {
        var wear = new Wear(new HeartState { RateBpm = rateBpm, QtcMs = 600, EctopicChance = 1 }, 195);
        Assert.All(wear.Windows, window => Assert.InRange(Math.Max(window.QtcMs, window.QtcAtLeastMs), 500, 620));
        Assert.True(wear.Windows[^1].Alerts.HasFlag(Alerts.LongQtc));
    }

    [Theory]
    [InlineData(50)]
    [InlineData(70)]
    [InlineData(90)]
    public void A_low_T_wave_before_a_large_premature_QRS_is_not_called_long(int rateBpm)
    {
        var state = new HeartState { RateBpm = rateBpm, QtcMs = 400, RMicrovolts = 2500, TMicrovolts = 80 };
        Assert.All(
            new Wear(state with { EctopicChance = 1 }, 60).Windows,
            window => Assert.InRange(Math.Max(window.QtcMs, window.QtcAtLeastMs), 300, 430));
    }

    [Theory]
    [MemberData(nameof(OverlapTests.Shapes), MemberType = typeof(OverlapTests))]
    public void A_notch_or_a_turn_before_the_premature_beat_is_not_taken_for_the_end(TShape shape)
    {
        IEnumerable<string> misses =
            from rateBpm in new[] { 50, 60, 70, 80, 90, 100 }
            from qtcMs in new[] { 410, 520, 560, 600, 700 }
            let state = new HeartState { TShape = shape, RateBpm = rateBpm, QtcMs = qtcMs, EctopicChance = 1 }
            from window in new Wear(state).Windows
            let isWrong = window.Status == QtStatus.Measured && Math.Abs(window.QtcMs - qtcMs) > HiddenTailMs
            where isWrong || window.QtcAtLeastMs > qtcMs + 20
            select $"{qtcMs} at {rateBpm} bpm: {window.Status} {window.QtcMs} {window.QtcAtLeastMs}";

        Assert.Empty(misses);
    }
}

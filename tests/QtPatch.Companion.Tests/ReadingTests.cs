using QtPatch.Client;
using QtPatch.Ecg;

namespace QtPatch.Companion.Tests;

public class ReadingTests
{
    private static readonly PatchStatus Connected = new() { BaselineQtcMs = 400 };

    private static readonly QtWindow Measured =
        new() { StartMs = -15_000, DurationMs = 15_000, QtcMs = 440, RrMs = 800, Level = QtcLevel.Borderline };

    [Fact]
    public void A_fresh_window_is_the_reading() => Assert.Equal(
        new Reading(440, QtcLevel.Borderline, 40, 75, "Measured 12 s ago", null),
        Reading.Of(Measured, Measured, Connected, 12_000));

    [Theory]
    [InlineData(true, 41_000, "41 s ago")]
    [InlineData(false, 3_000, "3 s ago")]
    [InlineData(false, 7_530_000, "2 h 5 min ago")]
    [InlineData(true, -3_600_000, "before this phone's clock was put back")]
    public void An_old_or_unlinked_value_is_never_current(bool isConnected, long nowMs, string age) => Assert.Equal(
        new Reading(null, QtcLevel.Unknown, null, null, $"The last was 440 ms, {age}", null),
        Reading.Of(Measured, Measured, isConnected ? Connected : null, nowMs));

    [Fact]
    public void A_refusal_ends_the_reading_but_keeps_the_rate()
    {
        var refused = new QtWindow { DurationMs = 15_000, Status = QtStatus.FlatT, RrMs = 1000 };

        Assert.Equal(
            new Reading(null, QtcLevel.Unknown, null, 60, "The last was 440 ms, 16 s ago", null),
            Reading.Of(refused, Measured, Connected, 16_000));
    }

    [Fact]
    public void Every_refusal_becomes_advice() => Assert.All(
        Enum.GetValues<QtStatus>(),
        status => Assert.Equal(status == QtStatus.Measured, Advice.For(Connected with { Signal = status }) is null));
}

using QtPatch.Results;

namespace QtPatch.Monitoring.Tests;

public class ReadingTests
{
    private static readonly PatchStatus Connected = new() { BaselineQtcMs = 400 };

    private static readonly QtWindow Measured =
        new() { StartMs = -15_000, DurationMs = 15_000, QtcMs = 440, RrMs = 800, Level = QtcLevel.Borderline };

    [Fact]
    public void A_fresh_window_is_the_reading() => Assert.Equal(
        new Reading(new QtcValue(440), QtcLevel.Borderline, 40, 75, "Measured 12 s ago", null),
        Reading.Of(Measured, Measured, Connected, new EcgSettings(), 12_000));

    [Theory]
    [InlineData(true, 41_000, "41 s ago")]
    [InlineData(false, 3_000, "3 s ago")]
    [InlineData(false, 7_530_000, "2 h 5 min ago")]
    [InlineData(true, -3_600_000, "before this phone's clock was put back")]
    public void An_old_or_unlinked_value_is_never_current(bool isConnected, long nowMs, string age) => Assert.Equal(
        new Reading(null, QtcLevel.Unknown, null, null, $"The last was 440 ms, {age}", null),
        Reading.Of(Measured, Measured, isConnected ? Connected : null, new EcgSettings(), nowMs));

    [Fact]
    public void A_refusal_ends_the_reading_but_keeps_the_rate()
    {
        var refused = new QtWindow { DurationMs = 15_000, Status = QtStatus.FlatT, RrMs = 1000 };

        Assert.Equal(
            new Reading(null, QtcLevel.Unknown, null, 60, "The last was 440 ms, 16 s ago", null),
            Reading.Of(refused, Measured, Connected, new EcgSettings(), 16_000));
    }

    [Theory]
    [InlineData(380, "QTc may be longer")]
    [InlineData(440, "QTc may be longer")]
    [InlineData(520, "Prolonged")]
    public void A_bound_is_never_normal_and_gives_no_rise(int atLeastMs, string level)
    {
        Reading reading = Read(new QtWindow { Status = QtStatus.TFusedWithP, QtcAtLeastMs = atLeastMs });

        Assert.Equal(($"at least {atLeastMs} ms", level, null), ($"{reading.Qtc}", reading.LevelText, reading.RiseMs));
    }

    [Theory]
    [InlineData(440, "QTc in range", "Very likely between 380 and 440")]
    [InlineData(500, "QTc may be longer", "Very likely between 380 and 500")]
    [InlineData(Measure.Absent, "QTc may be longer", "Very likely 380 or more")]
    public void QTc_is_in_range_only_if_all_of_its_range_is_under_the_limit(int highMs, string level, string range)
    {
        Reading reading = Read(new QtWindow { QtcMs = 410, QtcEstimateMs = 410, QtcLowMs = 380, QtcHighMs = highMs });

        Assert.Equal((level, range), (reading.LevelText, reading.Range));
    }

    [Fact]
    public void Limits_of_690_and_700_do_not_make_592_normal()
    {
        var window = new QtWindow { QtcMs = 592, Level = QtcLevel.Normal };
        var settings = new EcgSettings { MaleBorderlineMs = 690, MaleProlongedMs = 700 };

        Assert.Equal(QtcLevel.Prolonged, Reading.Of(window, window, Connected, settings, 0).Level);
    }

    [Fact]
    public void A_wide_QRS_and_bigeminy_are_remarked_on_beside_the_plain_QTc()
    {
        const QtNotes Notes = QtNotes.WideQrs | QtNotes.Bigeminy;

        Reading reading = Read(new QtWindow { QtcMs = 510, QtcLessWideQrsMs = 470, PrMs = 160, Notes = Notes });

        Assert.Equal((510, 160), (reading.Qtc?.Ms, reading.PrMs));
        Assert.Matches("QTc is 470 ms. Every second beat comes early", reading.Remark);
    }

    [Fact]
    public void Every_refusal_becomes_advice() => Assert.All(
        Enum.GetValues<QtStatus>(),
        status => Assert.Equal(status != QtStatus.Measured, Advice.For(Connected with { Signal = status }).Any()));

    [Theory]
    [InlineData(QtStatus.VentricularRhythm)]
    [InlineData(QtStatus.Pause)]
    [InlineData(QtStatus.TEndInDoubt)]
    [InlineData(QtStatus.ChangingT)]
    public void What_comes_from_the_heart_is_not_blamed_on_the_electrodes(QtStatus status) =>
        Assert.DoesNotContain("electrode", Advice.For(Connected with { Signal = status }).Single().Text);

    [Fact]
    public void One_trouble_does_not_hide_another()
    {
        PatchStatus status = Connected with
        {
            Signal = QtStatus.TFusedWithP,
            IsOverloaded = true,
            StorageFaults = StorageFaults.ReadFailed,
        };

        Assert.Matches(
            "runs into.*cannot keep up.*could not read",
            string.Concat(Advice.For(status).Select(advice => advice.Title)));
    }

    private static Reading Read(QtWindow window) => Reading.Of(window, window, Connected, new EcgSettings(), 0);
}

namespace QtPatch.Ecg.Tests;

/// <summary>What the monitor makes of a window's range. The RR is a second, so each QT is its own QTc.</summary>
public class MayBeLongTests
{
    private readonly EcgSettings _settings = new();
    private readonly QtcMonitor _monitor;
    private long _timeMs;

    public MayBeLongTests() => _monitor = new QtcMonitor(_settings);

    [Theory]
    [InlineData(420, 499, QtcLevel.Normal)]
    [InlineData(420, 500, QtcLevel.Unknown)]
    [InlineData(420, Measure.Absent, QtcLevel.Unknown)]
    [InlineData(440, 500, QtcLevel.Unknown)]
    [InlineData(460, 500, QtcLevel.Prolonged)]
    public void Nothing_reassures_while_its_range_reaches_the_limit(int qtcMs, int highMs, QtcLevel level)
    {
        QtWindow window = Sure(qtcMs);
        window.Range.HighMs = highMs;

        Give(window, minutes: 0.25);

        Assert.Equal((qtcMs, level, Measure.Absent), (window.QtcMs, window.Level, window.QtcAtLeastMs));
    }

    [Fact]
    public void Without_a_QTc_the_bound_is_the_lower_edge_and_the_whole_range_is_corrected_for_rate()
    {
        QtWindow window = Unsure(estimateMs: 400, likelyMs: 420);
        window.SmoothedRrMs = 512;

        Give(window, minutes: 0.25);

        Assert.Equal(
            (425, 425, 500, 650, true),
            (window.QtcAtLeastMs, window.QtcLowMs, window.QtcEstimateMs, window.QtcHighMs, window.MayBeLong));
    }

    [Fact]
    public void It_starts_once_a_long_QT_has_been_likely_for_two_minutes()
    {
        Assert.Equal(Alerts.None, Give(Unsure(470, likelyMs: 499), minutes: 10));
        Assert.Equal(Alerts.None, Give(Unsure(470, likelyMs: 500), minutes: 1.75));
        Assert.True(_monitor.IsAlertBuilding);
        Assert.Equal(Alerts.MayBeLong, Give(Unsure(470, likelyMs: 500), minutes: 0.25));
    }

    [Fact]
    public void Doubt_and_silence_never_end_it_and_two_minutes_of_a_shorter_QT_do()
    {
        Give(Unsure(470, likelyMs: 510), minutes: 2);

        Assert.Equal(Alerts.MayBeLong, Give(Unsure(420, likelyMs: 440), minutes: 60));
        Assert.Equal(Alerts.MayBeLong, Give(new QtWindow { Status = QtStatus.Noisy }, minutes: 60));
        Assert.Equal(Alerts.MayBeLong, Give(Sure(420), minutes: 1.75));
        Assert.Equal(Alerts.None, Give(Sure(420), minutes: 0.25));
    }

    [Theory]
    [InlineData(439, QtStatus.TEndInDoubt, Alerts.None)]
    [InlineData(440, QtStatus.TEndInDoubt, Alerts.MayBeLong)]
    [InlineData(460, QtStatus.TFusedWithP, Alerts.None)]
    public void A_clear_rise_starts_it_on_a_wave_too_flat_to_mark_but_not_on_a_guess_at_a_hidden_one(
        int estimateMs, QtStatus status, Alerts expected)
    {
        _monitor.SetBaseline(400, 1000);
        QtWindow window = Unsure(estimateMs, likelyMs: 480);
        window.Status = status;

        Assert.Equal(expected, Give(window, minutes: 2));
    }

    [Fact]
    public void A_QT_that_is_surely_long_starts_only_the_graver_alert()
    {
        Give(Unsure(470, likelyMs: 510), minutes: 1);

        Assert.Equal(Alerts.LongQtc, Give(Sure(520), minutes: 10));
        Assert.Equal(Alerts.LongQtc, Give(Unsure(470, likelyMs: 510), minutes: 10));
    }

    [Fact]
    public void A_QT_that_goes_on_rising_adds_the_graver_alert()
    {
        Give(Sure(495), minutes: 2);

        Assert.Equal(Alerts.MayBeLong | Alerts.LongQtc, Give(Sure(520), minutes: 2));
    }

    [Fact]
    public void A_QTc_of_550_whose_range_goes_under_the_limit_needs_the_whole_two_minutes()
    {
        QtWindow window = Sure(570);
        window.Range.LowMs = 410;

        Assert.Equal(Alerts.None, Give(window, minutes: 1.75));
        Assert.Equal(Alerts.LongQtc, Give(window, minutes: 0.25));
    }

    [Fact]
    public void A_wide_QRS_has_its_excess_allowed_for()
    {
        QtWindow window = Unsure(500, likelyMs: 530);
        window.QrsMs = 160;

        Assert.Equal(Alerts.None, Give(window, minutes: 5));
        Assert.True(window.MayBeLong);
    }

    private static QtWindow Sure(int qtMs) => new()
    {
        QtMs = qtMs,
        SmoothedRrMs = 1000,
        Range = { LowMs = qtMs - 20, EstimateMs = qtMs, LikelyMs = qtMs + 6, HighMs = qtMs + 25 },
    };

    private static QtWindow Unsure(int estimateMs, int likelyMs) => new()
    {
        Status = QtStatus.TEndInDoubt,
        SmoothedRrMs = 1000,
        Range =
        {
            LowMs = estimateMs - 60,
            EstimateMs = estimateMs,
            LikelyMs = likelyMs,
            PossibleMs = likelyMs + 30,
            HighMs = likelyMs + 100,
        },
    };

    private Alerts Give(QtWindow window, double minutes)
    {
        for (int windows = (int)(minutes * 4); windows > 0; windows--, _timeMs += QtWindow.FullDurationMs)
        {
            (window.StartMs, window.DurationMs) = (_timeMs, QtWindow.FullDurationMs);
            _monitor.Judge(window, null, new NoPacer());
        }

        return _monitor.ActiveAlerts;
    }
}

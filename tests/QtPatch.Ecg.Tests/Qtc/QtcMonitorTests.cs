namespace QtPatch.Ecg.Tests;

public class QtcMonitorTests
{
    private const int Unmeasured = Measure.Absent;

    private readonly EcgSettings _settings = new();
    private readonly QtcMonitor _monitor;
    private long _timeMs;

    public QtcMonitorTests() => _monitor = new QtcMonitor(_settings);

    [Fact]
    public void An_alert_starts_after_two_minutes_at_its_limit()
    {
        Assert.Equal(Alerts.None, Give(499, minutes: 3));
        Assert.Equal(Alerts.None, Give(500, minutes: 1.75));
        Assert.True(_monitor.IsAlertBuilding);
        Assert.Equal(Alerts.LongQtc, Give(500, minutes: 0.25));
    }

    [Fact]
    public void An_alert_ends_only_after_two_minutes_under_the_hysteresis()
    {
        Give(520, minutes: 2);
        Assert.Equal(Alerts.LongQtc, Give(490, minutes: 10));
        Assert.Equal(Alerts.LongQtc, Give(489, minutes: 1.75));
        Assert.Equal(Alerts.None, Give(489, minutes: 0.25));
    }

    [Fact]
    public void A_stretch_that_cannot_be_measured_neither_starts_nor_ends_an_alert()
    {
        Give(520, minutes: 1);
        Assert.Equal(Alerts.None, Give(Unmeasured, minutes: 5));
        Assert.Equal(Alerts.LongQtc, Give(520, minutes: 1));
        Assert.Equal(Alerts.LongQtc, Give(Unmeasured, minutes: 600));
    }

    [Fact]
    public void One_stray_window_puts_an_alert_off_by_half_a_minute()
    {
        Give(520, minutes: 1.75);
        Give(400, minutes: 0.25);
        Assert.Equal(Alerts.LongQtc, Give(520, minutes: 0.5));
    }

    [Fact]
    public void Time_towards_an_alert_is_dropped_after_half_an_hour_without_a_QT()
    {
        Give(520, minutes: 1.75);
        Give(Unmeasured, minutes: 31);
        Assert.False(_monitor.IsAlertBuilding);
    }

    [Fact]
    public void The_baseline_is_the_mean_of_the_first_five_measured_minutes()
    {
        Give(400, minutes: 2.5);
        Give(Unmeasured, minutes: 10);
        Give(420, minutes: 2.25);
        Assert.Equal(Measure.Absent, _monitor.BaselineQtcMs);
        Give(420, minutes: 0.25);
        Assert.Equal(410, _monitor.BaselineQtcMs);
        Assert.Equal(Alerts.None, Give(469, minutes: 5));
        Assert.Equal(Alerts.QtcRise, Give(470, minutes: 2));
    }

    [Fact]
    public void A_baseline_that_the_user_sets_holds_at_once_and_under_any_formula()
    {
        _monitor.SetBaseline(380, 1000);
        _settings.QtcFormula = QtcFormula.Bazett;
        Assert.Equal(Alerts.QtcRise, Give(440, minutes: 2));
    }

    [Fact]
    public void Learning_the_baseline_again_does_not_end_a_rise_alert_by_itself()
    {
        _monitor.SetBaseline(380, 1000);
        Give(450, minutes: 2);
        _monitor.RelearnBaseline();
        Assert.Equal(Alerts.QtcRise, Give(450, minutes: 5));
        Assert.Equal(Alerts.None, Give(450, minutes: 2));
    }

    [Fact]
    public void The_limits_are_settings()
    {
        (_settings.AlertQtcMs, _settings.AlertDelaySeconds) = (460, 30);
        Assert.Equal(Alerts.LongQtc, Give(460, minutes: 0.5));
    }

    [Fact]
    public void A_wide_QRS_gets_its_adjusted_QTc_beside_the_plain_one()
    {
        var window = new QtWindow { QtMs = 500, QrsMs = 160, SmoothedRrMs = 1000, Notes = QtNotes.WideQrs };
        _monitor.Judge(window, null, new NoPacer());
        Assert.Equal((500, 422, 460), (window.QtcMs, window.AdjustedQtcMs, window.QtcLessWideQrsMs));
    }

    [Theory]
    [InlineData(539, 160, false, Alerts.None)]
    [InlineData(540, 160, false, Alerts.LongQtc)]
    [InlineData(500, 120, false, Alerts.LongQtc)]
    [InlineData(500, 160, true, Alerts.LongQtc)]
    public void A_wide_QRS_has_its_excess_taken_off_unless_set_not_to(int qtcMs, int qrsMs, bool isPlain, Alerts alert)
    {
        _settings.AlertsOnPlainQtc = isPlain;
        Assert.Equal(alert, Give(qtcMs, minutes: 2, qrsMs));
    }

    [Fact]
    public void A_QTc_of_550_alerts_after_half_a_minute()
    {
        Assert.Equal(Alerts.None, Give(549, minutes: 1));
        Assert.Equal(Alerts.None, Give(550, minutes: 0.25));
        Assert.Equal(Alerts.LongQtc, Give(550, minutes: 0.25));
    }

    [Fact]
    public void A_bound_starts_both_alerts_and_never_ends_one()
    {
        _monitor.SetBaseline(400, 1000);
        Assert.Equal(Alerts.LongQtc | Alerts.QtcRise, Give(510, minutes: 2, isBound: true));
        Assert.Equal(Alerts.LongQtc | Alerts.QtcRise, Give(380, minutes: 60, isBound: true));
    }

    [Theory]
    [InlineData(400, QtcLevel.Unknown)]
    [InlineData(440, QtcLevel.Unknown)]
    [InlineData(451, QtcLevel.Prolonged)]
    public void A_bound_is_never_normal_or_borderline(int qtcMs, QtcLevel level)
    {
        var window = new QtWindow { SmoothedRrMs = 1000, Range = { LowMs = qtcMs } };
        _monitor.Judge(window, null, new NoPacer());
        Assert.Equal((Measure.Absent, qtcMs, level), (window.QtcMs, window.QtcAtLeastMs, window.Level));
    }

    [Fact]
    public void Three_high_bounds_in_each_quarter_of_an_hour_never_add_up_to_an_alert()
    {
        for (int quarter = 0; quarter < 24; quarter++)
        {
            Assert.Equal(Alerts.None, Give(510, minutes: 0.75, isBound: true));
            Give(Unmeasured, minutes: 14.25);
        }
    }

    [Fact]
    public void The_baseline_leaves_out_windows_that_are_implausible_or_jump()
    {
        Give(320, minutes: 6);
        for (int i = 0; i < 10; i++)
        {
            Give(360, minutes: 0.25);
            Give(440, minutes: 0.25);
        }

        Give(400, minutes: 5.25);
        Assert.Equal(400, _monitor.BaselineQtcMs);
    }

    [Fact]
    public void A_sleep_ends_the_learning_so_that_a_rise_during_it_alerts()
    {
        Give(400, minutes: 2);
        _timeMs += 13 * 60_000;
        Assert.Equal(Alerts.QtcRise, Give(470, minutes: 2));
        Assert.Equal(400, _monitor.BaselineQtcMs);
    }

    private Alerts Give(int qtcMs, double minutes, int qrsMs = 90, bool isBound = false)
    {
        for (int windows = (int)(minutes * 4); windows > 0; windows--, _timeMs += 15_000)
        {
            var window = new QtWindow { StartMs = _timeMs, DurationMs = 15_000, QrsMs = qrsMs, SmoothedRrMs = 1000 };
            (window.QtMs, window.Range.LowMs) = (isBound ? Unmeasured : qtcMs, qtcMs);
            _monitor.Judge(window, null, new NoPacer());
        }

        return _monitor.ActiveAlerts;
    }
}

using QtPatch.Ecg;

namespace QtPatch.Report.Tests;

/// <summary>The box at the top of the report leads with the worst, and is green only if there is nothing.</summary>
public class FindingTests
{
    private static Recording Normal => new Recording().Windows(40, 400);

    [Fact]
    public void A_quiet_recording_is_green() => Assert.Equal(
        "normal: Over 10 min the median QTc was 400 ms (normal) and no alert was raised.", Normal.Headline());

    [Theory]
    [InlineData(Alerts.VentricularRhythm, "prolonged: Fast, wide rhythm: 1 alert from 0:10:00, 1 min in all")]
    [InlineData(Alerts.Pause, "prolonged: Pause in the heartbeat")]
    [InlineData(Alerts.SlowRate, "prolonged: Slow heart rate")]
    [InlineData(Alerts.NotMeasuring, "borderline: QT is not being measured")]
    [InlineData(Alerts.LowBattery, "borderline: Battery is low")]
    public void Any_alert_leads_a_normal_QTc(Alerts alert, string headline) =>
        Assert.StartsWith(headline, Normal.Alert(started: true, alert: alert).Windows(4, 400).Headline());

    [Fact]
    public void A_ventricular_rhythm_leads_a_long_QTc() => Assert.StartsWith(
        "prolonged: Fast, wide rhythm",
        Normal.Windows(8, 560).Alert(true).Alert(true, alert: Alerts.VentricularRhythm).Headline());

    [Theory]
    [InlineData("Fainting: in the kitchen", true, "prolonged: The wearer marked 1 serious symptom: Fainting.")]
    [InlineData("Palpitations", false, "borderline: The wearer marked 1 symptom: Palpitations.")]
    public void A_symptom_leads_a_normal_QTc(string text, bool isSerious, string headline) =>
        Assert.Equal(headline, Normal.Symptom(text, isSerious).Headline());

    [Fact]
    public void A_normal_QTc_in_half_of_the_time_is_not_green() =>
        Assert.StartsWith("unknown: ", Normal.Refused(40, QtStatus.Noisy).Headline());

    [Fact]
    public void A_normal_median_does_not_hide_a_prolonged_stretch()
    {
        Recording recording = Normal.Windows(400, 400).Windows(8, 480).Windows(12, 440);

        Assert.Equal("borderline: QTc was prolonged for 2 min.", recording.Headline());
        Assert.Contains(
            "from 430 ms (borderline) 5 min (4.3 %) QTc over 450 ms (prolonged) 2 min (1.7 %) "
            + "QTc from 500 ms (alert) None",
            recording.Text());
    }

    [Fact]
    public void A_normal_QTc_at_a_rate_of_30_is_not_green() => Assert.Equal(
        "borderline: The heart rate was 30 bpm.", new Recording { RrMs = 2000 }.Windows(2, 400).Headline());

    [Theory]
    [InlineData(380, "^unknown: .* at least 380 ms, which does not rule out a long QT")]
    [InlineData(440, "^unknown: .* at least 440 ms, which does not rule out a long QT")]
    [InlineData(470, @"^prolonged: .* at least 470 ms \(prolonged\)")]
    public void A_bound_is_prolonged_or_says_nothing(int atLeastMs, string headline)
    {
        Assert.Matches(headline, new Recording().Bounds(8, atLeastMs).Headline());
        Assert.DoesNotMatch("^normal", Normal.Bounds(8, atLeastMs).Headline());
    }

    [Fact]
    public void A_median_that_bounds_outnumber_is_not_called_normal() =>
        Assert.Contains("the median QTc was 400 ms (uncertain)", Normal.Bounds(40, 380).Text());

    [Fact]
    public void An_alert_raised_on_a_bound_says_so()
    {
        Recording recording = Normal.Bounds(8, 520).Alert(started: true, 520);

        Assert.StartsWith("prolonged: QTc reached at least 520 ms and raised 1 alert", recording.Headline());
        Assert.Contains("QTc is long peak at least 520 ms", recording.Text());
        Assert.Contains("Highest QTc ≥520 ms", recording.Text());
        Assert.Contains("QTc is at least this", recording.Text());
    }

    [Fact]
    public void Lax_limits_do_not_make_a_long_QTc_normal()
    {
        var settings = new EcgSettings { MaleBorderlineMs = 690, MaleProlongedMs = 700, AlertQtcMs = 700 };
        Recording recording = new Recording(new ReportInfo("test", settings, ["II"])).Windows(20, 592);

        Assert.StartsWith("prolonged: Over 5 min the median QTc was 592 ms (prolonged)", recording.Headline());
        Assert.Contains("the QTc alert is at 700 ms, not the usual 500", recording.Text());
    }
}

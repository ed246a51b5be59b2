using System.Globalization;
using System.Text;
using QtPatch.Ecg;

namespace QtPatch.Report.Tests;

public class ReportTests
{
    [Fact]
    public void A_quiet_recording_gives_its_median_and_level() => Assert.Contains(
        "Over 5 min the median QTc was 440 ms (borderline) and no alert was raised.",
        new Recording().Windows(5, 400).Windows(15, 440).Text());

    [Fact]
    public void A_long_QTc_too_brief_for_an_alert_is_still_named() => Assert.Contains(
        "it reached 520 ms, though not for the 2 min that start an alert",
        new Recording().Windows(9, 400).Windows(1, 520).Text());

    [Fact]
    public void A_finding_that_rests_on_little_says_so() => Assert.Contains(
        "but only 10 % of the time was measured",
        new Recording().Windows(1, 400).Refused(9, QtStatus.Noisy).Text());

    [Fact]
    public void With_nothing_measured_the_finding_is_the_reason_and_a_strip_shows_it()
    {
        string text = new Recording().Signal(_ => 0).Refused(1, QtStatus.Starting).Refused(3, QtStatus.FlatT).Text();

        Assert.Contains("QT could not be measured. The main reason: Flat T wave.", text);
        Assert.Contains("0:00:04 · Not measured", text);
        Assert.DoesNotContain("Median", text);
    }

    [Fact]
    public void An_empty_report_is_written() => Assert.Contains("there was no signal", new Recording().Text());

    [Fact]
    public void An_alert_comes_with_its_own_averaged_beat_over_the_baseline()
    {
        var recording = new Recording();
        AveragedBeat reused = recording.Average(507);
        recording.Report.SetBaseline(recording.Average(398));
        recording.Windows(40, 400).Windows(8, 507, baselineMs: 400, reused).Alert(started: true, 507);
        reused.QtMs = 531;
        string text = recording.Windows(12, 531, baselineMs: 400, reused).Alert(started: false).Text();

        Assert.Contains("QTc reached 531 ms and raised 1 alert; the median QTc was 400 ms (normal).", text);
        Assert.Matches(@"0:12:00 · QTc is long QTc 507 ms\. Lasted 3 min\. [^·]*?Baseline QT 398 QT 507 ", text);
    }

    [Fact]
    public void All_time_is_accounted_for()
    {
        Recording recording = new Recording().Windows(20, 400).Refused(8, QtStatus.LeadsOff);
        recording.NowMs += 120_000;

        Assert.Contains(
            "Measured 5 min 50.0 % Electrodes off 2 min 20.0 % Noise 1 min 10.0 % No data 2 min 20.0 %",
            recording.Refused(4, QtStatus.Noisy).Text());
    }

    [Fact]
    public void What_users_write_stays_text()
    {
        const string Written = "<img src=x onerror='alert(1)'>\"&";
        var recording = new Recording(new ReportInfo(Written, new EcgSettings(), [Written]) { Note = Written });
        recording.Signal(_ => 0).Windows(1, 400, average: recording.Average(400));
        recording.Report.AddSymptom(recording.NowMs, Written);
        recording.Report.AddSection(new PlotSection(Written, Written, [
            new Plot(Written, Written, Written) { Series = [new PlotSeries(Written, [0, 1], [0, 1])] },
        ]));

        Assert.DoesNotMatch("<img|'alert", recording.Html());
        Assert.Contains($"Symptoms 0:00:15 {Written}", recording.Text());
    }

    [Fact]
    public void The_file_is_the_same_in_every_culture()
    {
        var info = new ReportInfo("test", new EcgSettings(), ["II"]) { Start = DateTimeOffset.UnixEpoch };
        string Write(string culture)
        {
            CultureInfo.CurrentCulture = CultureInfo.GetCultureInfo(culture);
            var recording = new Recording(info);
            return recording.Signal(time => (int)time % 700).Windows(7, 390, 400, recording.Average(390)).Html();
        }

        Assert.Equal(Write("en-US"), Write("sv-SE"));
    }

    [Fact]
    public void A_week_of_three_noisy_fast_leads_with_alerts_that_never_rest_stays_under_3_MB()
    {
        var recording = new Recording(new ReportInfo("week", new EcgSettings(), ["II", "I", "V5"]));
        var random = new Random(1);
        recording.Report.SetBaseline(recording.Average(400));
        for (int cycle = 0; recording.NowMs < TimeSpan.FromDays(7).TotalMilliseconds; cycle++)
        {
            if (cycle < 20)
            {
                recording.Signal(_ => random.Next(-2000, 2000), periodMs: 2);
            }

            recording.Windows(1, 500 + cycle % 100, 400, recording.Average(500)).Alert(started: true)
                .Windows(7, 510).Alert(started: true, alert: Alerts.QtcRise)
                .Windows(8, 400).Alert(started: false).Alert(started: false, alert: Alerts.QtcRise);
        }

        Assert.Contains("raised 5040 alerts", recording.Text());
        Assert.InRange(Encoding.UTF8.GetByteCount(recording.Html()), 1, 3_000_000);
    }
}

using System.Globalization;
using System.Text;
using QtPatch.Ecg;
using QtPatch.Results;

namespace QtPatch.Report.Tests;

public class ReportTests
{
    [Fact]
    public void A_quiet_recording_gives_its_median_and_level() => Assert.Contains(
        "Over 5 min the median QTc was 440 ms (borderline) and no alert was raised.",
        new Recording().Windows(5, 400).Windows(15, 440).Text());

    [Fact]
    public void A_long_QTc_too_brief_for_an_alert_is_still_named() => Assert.Contains(
        "it reached 520 ms, but too briefly to raise an alert",
        new Recording().Windows(9, 400).Windows(1, 520).Text());

    [Fact]
    public void A_finding_that_rests_on_little_says_so() => Assert.Contains(
        "Only 10 % of the time was measured",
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
        Assert.Matches(@"0:12:00 · QTc is long QTc 507 ms, \+107 ms .* 400; peak 531 ms\. Lasted 3 min", text);
        Assert.Matches("· QTc is long [^·]*?Baseline QT 398 QT 507 ", text);
    }

    [Fact]
    public void An_alert_is_never_drawn_over_a_later_baseline()
    {
        var recording = new Recording();
        var kept = new AlertEvidence(recording.Average(511), recording.Average(391), null);
        recording.Windows(8, 510, baselineMs: 400).Alert(started: true, kept: kept).Alert(started: false);
        recording.Windows(8, 520, baselineMs: 410, recording.Average(520)).Alert(started: true).Alert(started: false);
        recording.Windows(8, 530, baselineMs: 470).Report.SetBaseline(recording.Average(468));

        Assert.Matches("Baseline QT 391 QT 511 .* QT 520 ", recording.Text());
        Assert.DoesNotContain("Baseline QT 468", recording.Text());
    }

    [Fact]
    public void A_ventricular_rhythm_keeps_its_ECG_when_other_alerts_have_taken_all_the_room()
    {
        var recording = new Recording();
        for (int alert = 0; alert < 60; alert++)
        {
            recording.Signal(_ => 0).Windows(1, 510).Alert(started: true).Alert(started: false);
        }

        recording.Signal(_ => 0).Refused(1, QtStatus.VentricularRhythm).Alert(true, alert: Alerts.VentricularRhythm);

        Assert.Matches("· Fast, wide rhythm ECG from 0:15:01 .* ECG from 0:15:08 ", recording.Text());
        Assert.Contains("For 15 alerts no ECG was received, or there is no room", recording.Text());
    }

    [Fact]
    public void The_rate_of_a_ventricular_rhythm_is_that_of_its_alert_and_not_of_the_beats_that_were_found()
    {
        Recording recording = new Recording().Windows(2, 400);
        recording.RrMs = 1500;
        recording.Refused(6, QtStatus.VentricularRhythm).Report.AddAlert(
            new AlertChange { TimeMs = 40_000, Alert = Alerts.VentricularRhythm, Started = true, RateBpm = 230 });

        Assert.Contains("Heart rate 60 to 230 bpm, median 60", recording.Text());
        Assert.Contains("<path class='dots alert rhythm'", recording.Html());
    }

    [Fact]
    public void The_median_QRS_is_that_of_the_windows_as_in_a_summary()
    {
        var recording = new Recording();
        recording.Report.AddBeat(new Beat { TimeMs = 1000, QrsMs = 140 });
        recording.Report.AddWindow(new QtWindow { DurationMs = 15_000, QrsMs = 90 });

        Assert.Contains("Median QRS 90 ms", recording.Text());
    }

    [Fact]
    public void A_dose_has_the_QTc_before_it_and_the_peak_of_the_six_hours_after()
    {
        Recording recording = new Recording().Windows(200, 380).Windows(120, 404);
        recording.Report.AddDose(new Dose(recording.NowMs, "Sotalol 80 mg"));
        recording.Windows(479, 430).Windows(1, 466).Windows(960, 420).Windows(1, 490);

        Assert.Contains("1:20 Sotalol 80 mg 404 ms 466 ms after 2 h", recording.Text());
        Assert.Contains("<line class='dose'", recording.Html());
    }

    [Fact]
    public void An_overread_stands_beside_the_automatic_value_and_changes_no_figure()
    {
        Recording recording = new Recording().Windows(20, 400);
        recording.Report.AddOverread(new Overread(9000, "Strip", 400, 480, 729, "AB"));

        Assert.Contains("0:00:09 Strip 729 ms 400 / 444 ms 480 / 533 ms AB", recording.Text());
        Assert.Contains("Median QTc 400 ms Highest QTc 400 ms", recording.Text());
        Assert.Equal("prolonged: An overread with calipers gave a QTc of 533 ms (prolonged).", recording.Headline());
    }

    [Fact]
    public void Every_printed_page_is_given_the_name_and_the_date_of_birth()
    {
        var info = new ReportInfo("Zoë O\"Neil", new EcgSettings(), ["II"]) { BirthDate = new DateOnly(1961, 2, 3) };

        string html = new Recording(info).Html();

        Assert.Contains("""@top-left { content: "Zoë\20 O\22 Neil"; }""", html);
        Assert.Contains("""birth\3A \20 3\20 Feb\20 1961"; }""", html);
    }

    [Fact]
    public void The_settings_the_signature_and_the_footer_are_kept_on_one_page() => Assert.Matches(
        "<div class=\"whole\"><div class='columns'>.*Settings.*Signature</p><p>Date</p></div></section>\\s*<footer>",
        new Recording().Html());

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
        recording.Symptom(Written);
        recording.Report.AddDose(new Dose(0, Written));
        recording.Report.AddOverread(new Overread(0, Written, 400, 410, 1000, Written));
        recording.Report.AddToLog(0, Written);
        recording.Report.AddSection(new PlotSection(Written, Written, [
            new Plot(Written, Written, Written) { Series = [new PlotSeries(Written, [0, 1], [0, 1])] },
        ]));

        Assert.DoesNotMatch("<img|'alert", recording.Html());
        Assert.Contains($"0:00:15 {Written} 400 ms 60 bpm", recording.Text());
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

using System.Globalization;
using System.Text;
using QtPatch.Ecg;
using QtPatch.Results;

namespace QtPatch.Report.Tests;

public class ReportTests
{
    [Fact]
    public void A_quiet_recording_gives_its_median_and_level() => Assert.Equal(
        "Over 5 min the median QTc was 440 ms (borderline) and no QT alert was raised.",
        new Recording().Windows(5, 400).Windows(15, 440).Page().Headline);

    [Fact]
    public void A_pause_has_its_own_length_and_an_alert_that_never_ends_is_still_active_above_the_first_plot()
    {
        Recording recording = new Recording().Windows(8, 520).Alert(started: true, 520).Event(Alerts.Pause, 7400);

        ReportPage page = recording.Windows(8, 524).Page();

        Assert.Equal("Pause: 1 episode; 7.4 s.", page.Headline);
        Assert.Contains("An alert is still active at the end: Long QTc, since 0:02:00.", page.TextAboveFirstPlot);
        Assert.Equal([null, 7.4], recording.Report.Summarize().Alerts.Select(alert => alert.LengthS));
    }

    [Fact]
    public void Where_only_the_alerts_time_is_known_it_is_not_given_as_the_pauses() => Assert.Equal(
        "Pause: 1 episode; alert for 15 s.",
        new Recording().Alert(true, alert: Alerts.Pause).Windows(1, 400).Alert(false, alert: Alerts.Pause).Page()
            .Headline);

    [Fact]
    public void A_run_has_strips_of_its_onset_and_its_end_and_one_on_the_first_page()
    {
        ReportPage page = new Recording().Traced(4).Event(Alerts.VentricularRhythm, 40_000, 230).Traced(8).Page();

        Assert.Equal("Ventricular tachycardia or fibrillation: 1 episode; 40.0 s; about 230 bpm.", page.Headline);
        Assert.Superset(
            new HashSet<string> { "ECG, 10 s from 0:00:57", "Onset · ECG from 0:00:57", "End · ECG from 0:01:35" },
            page.Pictures.ToHashSet());
        Assert.Contains("60 bpm 60 to 230", page.Text);
    }

    [Fact]
    public void Of_several_pauses_in_one_alert_the_longest_is_shown()
    {
        Recording recording = new Recording().Traced(1);
        void Beats(params int[] timesMs) =>
            Array.ForEach(timesMs, at => recording.Report.AddBeat(new Beat { TimeMs = at }));
        Beats(10_000);
        recording.Report.AddAlert(
            new AlertChange { TimeMs = 14_000, Alert = Alerts.Pause, Started = true, LengthMs = 4000 });
        Beats(15_000, 20_000, 25_000, 30_000, 39_000, 44_000, 49_000, 54_000, 59_000, 64_000, 69_000);
        recording.Traced(5).Report.AddAlert(new AlertChange { TimeMs = 77_000, Alert = Alerts.Pause, LengthMs = 9000 });

        Assert.Contains("Onset · ECG from 0:00:27", recording.Page().Pictures);
    }

    [Fact]
    public void A_figure_from_a_small_share_of_the_time_is_not_in_large_type_and_no_None_is_bare()
    {
        ReportPage page = new Recording().Refused(9, QtStatus.Noisy).Windows(1, 400).Page();

        Assert.Equal("Only 10 % of the time was measured.", page.Headline);
        Assert.DoesNotContain(["Latest QTc", "Highest QTc", "Median QTc"], page.IsInLargeType);
        Assert.Equal("None in the 10 % measured", page.Row("QTc from 500 ms (alert)"));
        Assert.True(new Recording().Windows(9, 400).Page().IsInLargeType("Median QTc"));
    }

    [Fact]
    public void Pacing_and_a_slower_wide_rhythm_are_named_on_the_first_page()
    {
        var recording = new Recording { Edit = window => window.Notes = QtNotes.Paced };

        ReportPage page = recording.Event(Alerts.WideRhythm, 25_000, 130).Windows(4, 400).Page();

        Assert.Equal("Slower wide-complex tachycardia: 1 episode; 25.0 s; about 130 bpm.", page.Headline);
        Assert.Contains("Pacing spikes were seen for 100 % of the time.", page.TextAboveFirstPlot);
        Assert.True(recording.Report.Summarize().Paced);
    }

    [Fact]
    public void An_old_reading_says_its_age()
    {
        ReportPage page = new Recording().Windows(400, 400).Refused(120, QtStatus.LeadsOff).Page();

        Assert.False(page.IsInLargeType("Latest QTc"));
        Assert.Contains("30 min before the end", page.TextAboveFirstPlot);
    }

    [Fact]
    public void With_only_a_bound_no_limit_is_said_to_have_been_kept() => Assert.Equal(
        "Not measured", new Recording().Bounds(1, 336).Page().Row("QTc over 450 ms (prolonged)"));

    [Fact]
    public void Without_contact_no_rhythm_is_ruled_out()
    {
        Assert.DoesNotContain("None detected", new Recording().Refused(8, QtStatus.LeadsOff).Page().Text);
        Assert.Contains(
            "None detected in 1 min of", new Recording().Windows(4, 400).Refused(8, QtStatus.LeadsOff).Page().Text);
    }

    [Fact]
    public void With_nothing_measured_the_finding_is_the_reason_and_a_strip_shows_it()
    {
        Recording recording = new Recording().Signal(Recording.Sawtooth).Refused(1, QtStatus.Starting)
            .Refused(3, QtStatus.FlatT);

        Assert.Equal(new Finding.NoQt(QtStatus.FlatT), Assert.Single(recording.Findings()));
        Assert.Contains("0:00:04 · Not measured", recording.Page().Pictures);
        Assert.Null(recording.Page().Figure("Median QTc"));
    }

    [Fact]
    public void An_empty_report_is_written() => Assert.Contains("there was no signal", new Recording().Page().Headline);

    [Fact]
    public void A_stretch_without_contact_is_a_named_gap_and_a_true_pause_is_not()
    {
        static string Shown(Func<long, int> late) =>
            new Recording().Signal(at => at < 12_000 ? Recording.Sawtooth(at) : late(at)).Windows(1, 400)
                .Symptom("Fainting").Page().Text;

        Assert.Contains("No signal", Shown(_ => 0));
        Assert.DoesNotContain("No signal", Shown(at => (int)(at % 3)));
    }

    [Fact]
    public void Alerts_that_start_together_share_one_averaged_beat_over_the_baseline()
    {
        var recording = new Recording();
        AveragedBeat reused = recording.Average(507);
        recording.Report.SetBaseline(recording.Average(398));
        recording.Windows(40, 400).Windows(8, 507, baselineMs: 400, reused)
            .Alert(started: true, 507).Alert(started: true, 507, Alerts.QtcRise);
        reused.QtMs = 531;

        ReportPage page = recording.Windows(12, 531, baselineMs: 400, reused).Alert(started: false).Page();

        Assert.Equal("QTc reached 531 ms and raised 2 alerts.", page.Headline);
        Assert.Equal(
            [
                ["0:12:00", "Long QTc", "507 ms", "531 ms", "Lasted 3 min"],
                ["0:12:00", "Rise of QTc", "507 ms; baseline then 400", "531 ms", "Still active after 3 min"],
            ],
            page.Table("QT alerts"));
        Assert.Equal(2, page.Text.Split("Baseline QT 398 QT 507").Length - 1); // once for each lead
    }

    [Fact]
    public void An_alert_is_never_drawn_over_a_later_baseline()
    {
        var recording = new Recording();
        var kept = new AlertEvidence(recording.Average(511), recording.Average(391), null);
        recording.Windows(8, 510, baselineMs: 400).Alert(started: true, kept: kept).Alert(started: false);
        recording.Windows(8, 520, baselineMs: 410, recording.Average(520)).Alert(started: true).Alert(started: false);
        recording.Windows(8, 530, baselineMs: 470).Report.SetBaseline(recording.Average(468));

        Assert.Matches("Baseline QT 391 QT 511 .* QT 520 ", recording.Page().Text);
        Assert.DoesNotContain("Baseline QT 468", recording.Page().Text);
    }

    [Fact]
    public void Of_many_runs_the_longest_is_printed_with_the_first_and_the_last()
    {
        var recording = new Recording();
        for (int run = 0; run < 40; run++)
        {
            recording.Traced(1).Event(Alerts.VentricularRhythm, run == 17 ? 19_000 : 9000, 200 + run).Traced(3);
        }

        ReportPage page = recording.Page();

        Assert.EndsWith("40 episodes; longest 19.0 s; fastest about 239 bpm.", page.Headline);
        Assert.Equal(
            ["Onset · ECG from 0:00:12", "Onset · ECG from 0:17:12", "Onset · ECG from 0:39:12"],
            page.Pictures.Where(picture => picture.StartsWith("Onset", StringComparison.Ordinal)));
        Assert.Equal(12, page.Table("Ventricular tachycardia or fibrillation").Length);
    }

    [Fact]
    public void Two_weeks_have_a_row_for_each_day_and_strips_from_across_them_with_one_from_before_the_first_dose()
    {
        const int HourMs = 3_600_000;
        var recording = new Recording(new ReportInfo("test", new EcgSettings(), ["II"]));
        for (int hour = 0; hour < 14 * 24; hour += 6)
        {
            recording.Windows(6 * 240, hour == 54 ? 510 : 420);
            recording.Report.AddRoutineStrip(new Strip((long)hour * HourMs, 6800, ["II"], [0, 5], [[0, 9]], []));
        }

        recording.Report.AddDose(new Dose(13 * HourMs, "Sotalol"));
        ReportPage page = recording.Page();
        string[] strips = [.. page.Pictures.Where(picture => picture.Contains(":00:00 · "))];

        Assert.Equal(14, page.Table("Day by day").Length);
        Assert.Equal(["Day 3", "100 %", "420", "510", "6 h", "60"], page.Table("Day by day")[2][..6]);
        Assert.Equal(["0:00:00", "12:00:00", "330:00:00"], ((int[])[0, 1, 5]).Select(at => strips[at].Split(' ')[0]));
        Assert.Contains("Before the first logged dose", strips[1]);
        Assert.Contains("50 more are not printed", page.Text);
    }

    [Fact]
    public void A_dose_has_the_QTc_before_it_and_the_peak_of_the_six_hours_after()
    {
        Recording recording = new Recording().Windows(200, 380).Windows(120, 404);
        recording.Report.AddDose(new Dose(recording.NowMs, "Sotalol 80 mg"));
        recording.Windows(479, 430).Windows(1, 466).Windows(960, 420).Windows(1, 490);

        Assert.Equal([["1:20", "Sotalol 80 mg", "404 ms", "466 ms after 2 h"]], recording.Page().Table("Medicine"));
    }

    [Fact]
    public void A_dose_from_before_the_recording_is_listed_and_does_not_lengthen_it()
    {
        var recording = new Recording(new ReportInfo("test", new EcgSettings(), ["II"])) { NowMs = 43_200_000 };
        recording.Windows(20, 400).Report.AddDose(new Dose(0, "Sotalol"));

        Assert.Equal("5 min (100 %)", recording.Page().Row("Time measured"));
        Assert.Single(recording.Page().Table("Medicine"));
    }

    [Fact]
    public void A_symptom_names_an_alert_just_before_it() => Assert.Equal(
        "Ventricular tachycardia or fibrillation",
        new Recording().Windows(4, 400).Event(Alerts.VentricularRhythm, 9000).Windows(4, 400).Symptom("Dizziness")
            .Page().Table("Symptoms")[0][^1]);

    [Fact]
    public void An_overread_stands_beside_the_automatic_value_and_changes_no_figure()
    {
        Recording recording = new Recording().Windows(20, 400);
        recording.Report.AddOverread(new Overread(9000, "Strip", 400, 480, 729, "AB"));

        Assert.Contains("0:00:09 Strip 729 ms 400 / 444 ms 480 / 533 ms AB", recording.Page().Text);
        Assert.Equal("400", recording.Page().Figure("Highest QTc"));
        Assert.Equal(new Finding.HighOverread(Concern.Danger, 533, QtcLevel.Prolonged), recording.Findings()[0]);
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
    public void All_time_is_accounted_for()
    {
        Recording recording = new Recording().Windows(20, 400).Refused(8, QtStatus.LeadsOff);
        recording.NowMs += 120_000;

        ReportPage page = recording.Refused(4, QtStatus.Noisy).Page();

        Assert.Contains("Measured 5 min 50 % Electrodes off 2 min 20 % Noise 1 min 10 % No data 2 min 20 %", page.Text);
        Assert.Equal(
            [["0:05:00", "Electrodes off for 2 min"], ["0:07:00", "No data for 2 min"]],
                page.Table("Time not watched"));
    }

    [Fact]
    public void What_users_write_stays_text()
    {
        const string Written = "<img src=x onerror='alert(1)'>\"&";
        var recording = new Recording(new ReportInfo(Written, new EcgSettings(), [Written])
        {
            Note = Written,
            Input = Written,
            Baseline = new Baseline(400, BaselineSource.Recording, Written),
        });
        recording.Signal(Recording.Sawtooth).Windows(1, 400, average: recording.Average(400));
        recording.Symptom(Written);
        recording.Report.AddDose(new Dose(0, Written));
        recording.Report.AddOverread(new Overread(0, Written, 400, 410, 1000, Written));
        recording.Report.AddToLog(0, Written);
        recording.Report.AddSection(new PlotSection(Written, Written, [
            new Plot(Written, Written, Written) { Series = [new PlotSeries(Written, [0, 1], [0, 1])] },
        ]));

        Assert.DoesNotMatch("<img|'alert", recording.Html());
        Assert.Contains($"0:00:15 {Written} 400 ms 60 bpm", recording.Page().Text);
    }

    [Fact]
    public void The_file_is_the_same_in_every_culture()
    {
        var info = new ReportInfo("test", new EcgSettings(), ["II"]) { Start = DateTimeOffset.UnixEpoch };
        string Write(string culture)
        {
            CultureInfo.CurrentCulture = CultureInfo.GetCultureInfo(culture);
            var recording = new Recording(info);
            return recording.Signal(Recording.Sawtooth).Windows(7, 390, 400, recording.Average(390)).Html();
        }

        Assert.Equal(Write("en-US"), Write("sv-SE"));
    }

    [Fact]
    public void A_week_of_three_noisy_fast_leads_with_alerts_that_never_rest_stays_under_1_MB()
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

        Assert.Contains("raised 5040 alerts", recording.Page().Text);
        Assert.InRange(Encoding.UTF8.GetByteCount(recording.Html()), 1, 1_000_000);
    }
}

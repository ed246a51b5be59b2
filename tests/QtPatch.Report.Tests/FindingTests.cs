using QtPatch.Ecg;
using QtPatch.Results;

namespace QtPatch.Report.Tests;

/// <summary>The findings lead with the worst, and that is of no concern only if there is nothing.</summary>
public class FindingTests
{
    private static Recording Normal => new Recording().Windows(40, 400);

    [Fact]
    public void A_quiet_recording_has_one_finding_of_no_concern() => Assert.Equal(
        new Finding.Qt(Concern.None, new QtcValue(400), 400, null, QtcLevel.Normal, 0, null),
        Assert.Single(Normal.Findings()));

    [Theory]
    [InlineData(Alerts.VentricularRhythm, Concern.Danger)]
    [InlineData(Alerts.Pause, Concern.Danger)]
    [InlineData(Alerts.SlowRate, Concern.Danger)]
    [InlineData(Alerts.MayBeLong, Concern.Caution)]
    [InlineData(Alerts.NotMeasuring, Concern.Caution)]
    [InlineData(Alerts.LowBattery, Concern.Caution)]
    [InlineData(Alerts.PatchFault, Concern.Caution)]
    [InlineData((Alerts)(1 << 14), Concern.Danger)]
    public void Any_active_alert_leads_a_normal_QTc_and_is_named_above_the_first_plot(Alerts alert, Concern concern)
    {
        Recording recording = Normal.Alert(started: true, 400, alert).Windows(4, 400);

        Assert.Equal(concern, recording.Findings()[0].Concern);
        Assert.Contains($"still active at the end: {ClinicalWords.Of(alert)}", recording.Page().TextAboveFirstPlot);
    }

    [Fact]
    public void A_low_battery_that_has_been_charged_is_no_finding_but_is_listed_later()
    {
        Recording recording = Normal.Alert(true, alert: Alerts.LowBattery).Windows(4, 400)
            .Alert(false, alert: Alerts.LowBattery);

        Assert.IsType<Finding.Qt>(Assert.Single(recording.Findings()));
        Assert.Equal("1 alert: Battery is low", Assert.Single(recording.Page().Table("Time not watched"))[1]);
    }

    [Fact]
    public void A_ventricular_rhythm_leads_a_long_QTc() => Assert.IsType<Finding.Rhythm>(
        Normal.Windows(8, 560).Alert(true).Alert(true, alert: Alerts.VentricularRhythm).Findings()[0]);

    [Theory]
    [InlineData("Fainting: in the kitchen", true, Concern.Danger, "The wearer marked 1 serious symptom: Fainting.")]
    [InlineData("Palpitations", false, Concern.Caution, "The wearer marked 1 symptom: Palpitations.")]
    public void A_symptom_leads_a_normal_QTc(string text, bool isSerious, Concern concern, string headline)
    {
        Recording recording = Normal.Symptom(text, isSerious);

        Assert.Equal((concern, headline), (recording.Findings()[0].Concern, recording.Page().Headline));
    }

    [Fact]
    public void A_normal_QTc_in_half_of_the_time_is_unclear() =>
        Assert.Equal(Concern.Unclear, Normal.Refused(40, QtStatus.Noisy).Findings()[0].Concern);

    [Fact]
    public void A_normal_median_does_not_hide_a_prolonged_stretch() => Assert.Equal(
        new Finding.TimeOverLimit(QtcLevel.Prolonged, 120_000),
        Normal.Windows(400, 400).Windows(8, 480).Windows(12, 440).Findings()[0]);

    [Fact]
    public void A_normal_QTc_at_a_rate_of_30_is_of_concern() =>
        Assert.Equal(new Finding.UnusualRate(30, 30), new Recording { RrMs = 2000 }.Windows(2, 400).Findings()[0]);

    [Theory]
    [InlineData(380, Concern.Unclear, "at least 380 ms, which does not rule out a long QT.")]
    [InlineData(440, Concern.Unclear, "at least 440 ms, which does not rule out a long QT.")]
    [InlineData(470, Concern.Danger, "at least 470 ms (prolonged).")]
    public void A_bound_is_prolonged_or_says_nothing(int atLeastMs, Concern concern, string headlineEnd)
    {
        Recording recording = new Recording().Bounds(8, atLeastMs);

        Assert.Equal(concern, recording.Findings()[0].Concern);
        Assert.EndsWith(headlineEnd, recording.Page().Headline);
        Assert.NotEqual(Concern.None, Normal.Bounds(8, atLeastMs).Findings()[0].Concern);
    }

    [Fact]
    public void A_median_that_bounds_outnumber_is_not_called_normal() =>
        Assert.Equal(QtcLevel.Unknown, Course(Normal.Bounds(40, 380)).Level);

    [Theory]
    [InlineData(499, QtcLevel.Normal)]
    [InlineData(500, QtcLevel.Unknown)]
    [InlineData(Measure.Absent, QtcLevel.Unknown)]
    public void Nothing_is_normal_while_its_range_reaches_the_alert_limit(int highMs, QtcLevel level)
    {
        var recording =
            new Recording { Edit = at => (at.QtcEstimateMs, at.QtcLowMs, at.QtcHighMs) = (400, 380, highMs) };

        Statistics statistics = recording.Windows(8, 400).Report.Summarize().Statistics;

        Assert.Equal((level, level), (statistics.Level, statistics.LatestLevel));
    }

    [Fact]
    public void A_strip_that_may_be_long_says_so_with_its_estimate_and_range()
    {
        var recording = new Recording
        {
            Edit = at => (at.QtcEstimateMs, at.QtcLowMs, at.QtcHighMs, at.MayBeLong) = (510, 420, 580, true),
        };
        Summary summary = recording.Bounds(1, 420).Report.Summarize();

        Assert.Equal(new Finding.MayBeLong(510), recording.Findings()[0]);
        Assert.Equal(
            (510, 420, 580, true), (summary.QtcEstimateMs, summary.QtcLowMs, summary.QtcHighMs, summary.MayBeLong));
        Assert.Contains("≥420 ms, uncertain Best estimate 510; 90 % range 420 to 580 ms", recording.Page().Text);
    }

    [Fact]
    public void An_alert_of_doubt_alone_is_not_headed_by_its_low_bound() => Assert.Equal(
        "QTc may be long, which raised 1 alert: check it with a 12-lead ECG.",
        new Recording().Bounds(8, 419).Alert(started: true, 419, Alerts.MayBeLong).Page().Headline);

    [Fact]
    public void An_alert_raised_on_a_bound_says_so_everywhere()
    {
        Recording recording = Normal.Bounds(8, 520).Alert(started: true, 520);
        Summary summary = recording.Report.Summarize();

        Assert.Equal(new QtcValue(520, IsBound: true), Course(recording).Highest);
        Assert.Equal(
            (400, 520, true), (summary.HighestQtcMs, summary.HighestQtcAtLeastMs, summary.Alerts[0].QtcIsBound));
        Assert.Equal(["at least 520 ms", "at least 520 ms"], recording.Page().Table("QT alerts")[0][2..4]);
        Assert.Equal("≥520", recording.Page().Figure("Highest QTc"));
    }

    [Theory]
    [InlineData(7, QtNotes.None, null, NoAlertReason.TooBrief)]
    [InlineData(120, QtNotes.WideQrs, null, NoAlertReason.WideQrs)]
    [InlineData(120, QtNotes.None, 40 * 60_000, NoAlertReason.OtherSettings)]
    [InlineData(120, QtNotes.None, 10 * 60_000, NoAlertReason.Unexplained)]
    public void A_long_QTc_without_an_alert_has_the_true_reason(
        int windows, QtNotes notes, int? changedMs, NoAlertReason reason)
    {
        var info = new ReportInfo("test", new EcgSettings { AlertQtcMs = 480 }, ["II"])
        {
            SettingsChanges = changedMs is int atMs ? [new SettingsChange(atMs)] : [],
        };
        var recording = new Recording(info) { Edit = window => window.Notes = notes };

        Assert.Equal(reason, Course(recording.Windows(40, 400).Windows(windows, 498)).NoAlert);
    }

    [Fact]
    public void Alerts_that_began_before_the_history_are_known_from_its_windows()
    {
        var recording = new Recording { Edit = window => window.Alerts = Alerts.LongQtc | Alerts.QtcRise };

        Assert.Equal((2, null), (Course(recording.Windows(4, 530)).AlertCount, Course(recording).NoAlert));
        Assert.Contains("2 alerts are still active at the end: Long QTc, since before", recording.Page().Text);
    }

    [Fact]
    public void An_alert_by_another_formula_is_restated_and_names_that_formula()
    {
        var info = new ReportInfo("test", new EcgSettings(), ["II"])
        {
            SettingsChanges = [new SettingsChange(600_000, QtcFormula.Bazett)],
        };
        Recording recording = new Recording(info).Windows(8, 475, baselineMs: 469).Alert(started: true, 518);

        Assert.Equal(new QtcValue(475), Course(recording).Highest);
        Assert.Equal("475 ms, raised by Bazett's formula", recording.Page().Table("QT alerts")[0][2]);
    }

    [Fact]
    public void A_rise_counts_from_the_baseline_that_is_printed_even_if_that_was_given_later()
    {
        Recording recording = new Recording().Windows(40, 428, baselineMs: 425);
        recording.Report.SetBaseline(null, 360, BaselineSource.Given);

        Assert.Equal(new Finding.Rise(Concern.Danger, 600_000), recording.Findings()[0]);
        Assert.Equal("10 min (100 %)", recording.Page().Row("Rise from 60 ms (alert)"));
        Assert.Contains("+68 ms, +19 % Baseline QTc 360 ms, as given", recording.Page().Text);
    }

    [Fact]
    public void A_shorter_period_says_what_lies_before_it()
    {
        var recording = new Recording(new ReportInfo("test", new EcgSettings(), ["II"]) { PeriodStartMs = 3_600_000 });
        recording.Windows(8, 510).Alert(started: true).Windows(8, 510).Alert(started: false).Windows(464, 400);

        Assert.Equal(new QtcValue(400), Course(recording).Highest);
        Assert.Equal(
            "This report leaves out the first 1 h of the history, which has events (Long QTc: 1 alert).",
            recording.Page().Headline);
    }

    [Fact]
    public void Lax_limits_do_not_make_a_long_QTc_normal()
    {
        var settings = new EcgSettings { MaleBorderlineMs = 690, MaleProlongedMs = 700, AlertQtcMs = 700 };
        Recording recording = new Recording(new ReportInfo("test", settings, ["II"])).Windows(20, 592);

        Assert.Equal((Concern.Danger, QtcLevel.Prolonged), (Course(recording).Concern, Course(recording).Level));
        Assert.Contains(
            "the QTc alert is at 700 ms, not the usual 500",
            Assert.IsType<Finding.LaxSettings>(recording.Findings()[1]).Clauses);
    }

    [Fact]
    public void Any_T_end_method_but_the_default_is_a_lax_setting() => Assert.All(
        Enum.GetValues<TEndMethod>(),
        method => Assert.Equal(
            method != new EcgSettings().TEndMethod,
            new Recording(new ReportInfo("test", new EcgSettings { TEndMethod = method }, ["II"])).Windows(4, 400)
                .Findings()[0] is Finding.LaxSettings));

    private static Finding.Qt Course(Recording recording) => recording.Findings().OfType<Finding.Qt>().Single();
}

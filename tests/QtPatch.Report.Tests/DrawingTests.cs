using System.Xml.Linq;
using QtPatch.Ecg;

namespace QtPatch.Report.Tests;

public class DrawingTests
{
    private const int WindowMs = QtWindow.FullDurationMs;

    [Fact]
    public void Paper_runs_at_25_mm_a_second_and_10_mm_a_millivolt()
    {
        var strip = new Strip(0, 6800, ["II"], [0, 20], [[300_000, 301_000]], [new StripBeat(1040, 40, 90, 300, 400)]);

        var svg = XElement.Parse(EcgPaper.Draw(strip, "strip").ToString());

        Assert.Equal("180mm", (string)svg.Attribute("width"));
        Assert.StartsWith("0 0 7200 ", (string)svg.Attribute("viewBox")); // 40 units a millimetre
        Assert.EndsWith("l0 0 20 -400", (string)svg.Elements("path").Last().Attribute("d"));
        XElement qt = svg.Elements("rect").Single(rect => (string)rect.Attribute("class") == "span");
        Assert.Equal((400 + 1000, 400), ((int)qt.Attribute("x"), (int)qt.Attribute("width")));
    }

    [Fact]
    public void The_QT_of_a_beat_that_runs_off_the_paper_is_written_on_it()
    {
        var strip = new Strip(0, 6800, ["II"], [0], [[0]], [new StripBeat(6700, 40, 90, 300, 500)]);

        var svg = XElement.Parse(EcgPaper.Draw(strip, "strip").ToString());

        Assert.InRange((int)svg.Elements("text").Single(text => text.Value == "500").Attribute("x"), 7000, 7070);
    }

    [Fact]
    public void Lost_samples_break_the_trace()
    {
        var strip = new Strip(0, 1000, ["II"], [0, 5, 500, 505], [[0, 0, 0, 0]], []);

        var svg = XElement.Parse(EcgPaper.Draw(strip, "strip").ToString());

        Assert.Equal("M400 600l0 0 5 0M900 600l0 0 5 0", (string)svg.Elements("path").Last().Attribute("d"));
    }

    [Fact]
    public void A_lead_without_contact_is_left_blank_and_does_not_shift_the_rest()
    {
        var strip = new Strip(0, 1000, ["II"], [0, 5, 10, 15], [[9000, Measure.Absent, 9000, 9000]], []);

        var svg = XElement.Parse(EcgPaper.Draw(Hum.Remove(strip), "strip").ToString());

        Assert.Equal("M400 600l0 0M410 600l0 0 5 0", (string)svg.Elements("path").Last().Attribute("d"));
    }

    [Theory]
    [InlineData(50)]
    [InlineData(60)]
    public void Hum_is_removed_and_the_QRS_keeps_its_height(int mainsHz)
    {
        int[] timesMs = [.. Enumerable.Range(0, 1360).Select(index => index * 5)];
        int[] clean = [.. timesMs.Select(time => 300_000 + Math.Max(0, 1000 - (40 * Math.Abs((time % 900) - 300))))];
        int[] humming =
            [.. timesMs.Zip(clean, (time, uv) => uv + (int)(500 * Math.Sin(1 + (Math.Tau * mainsHz * time / 1000))))];

        Assert.All(Hum.Remove(timesMs, humming).Zip(clean), pair => Assert.InRange(pair.First - pair.Second, -3, 3));
    }

    [Fact]
    public void A_strip_is_cut_from_recent_samples_and_never_from_overwritten_ones()
    {
        var recorder = new StripRecorder("II");
        for (int timeMs = 0; timeMs < 600_000; timeMs += 5)
        {
            recorder.AddSample(timeMs, [timeMs]);
        }

        Assert.Equal([590_000, 590_005, 590_010], recorder.Cut(590_000, 15).Microvolts[0]);
        Assert.Null(recorder.Cut(1000));
    }

    [Fact]
    public void A_trend_keeps_a_brief_peak_and_a_gap_however_long_it_runs()
    {
        var trend = new Trend(capacity: 100);
        for (int window = 0; window < 40_000; window++)
        {
            int qtcMs = window switch { 777 => 560, >= 20_000 and < 21_000 => Measure.Absent, _ => 400 };
            trend.Add((long)window * WindowMs, WindowMs, qtcMs);
        }

        Assert.InRange(trend.Means().Count(), 50, 101);
        Assert.Single(trend.Means(), point => double.IsNaN(point.Y));
        Assert.Single(trend.Ranges(), point => point.Y == 560);
    }

    [Fact]
    public void One_missing_window_is_a_gap_in_a_short_trend()
    {
        var trend = new Trend();
        trend.Add(0, WindowMs, 400);
        trend.Add(WindowMs, WindowMs, 410);
        trend.Add(3 * WindowMs, WindowMs, 420);

        Assert.Equal([400, 410, double.NaN, 420], trend.Means().Select(point => point.Y));
    }

    [Fact]
    public void Days_are_marked_at_local_midnight_across_a_change_of_the_clocks()
    {
        var start = new DateTimeOffset(2026, 3, 26, 12, 0, 0, TimeSpan.Zero);
        var timeline = new Timeline(start, TimeZoneInfo.FindSystemTimeZoneById("Europe/Berlin"));

        Axis axis = timeline.Axis(0, (long)TimeSpan.FromDays(5.8).TotalMilliseconds);

        Assert.Equal(["Fri", "Sat", "Sun", "Mon", "Tue", "Wed"], axis.Ticks.Select(tick => tick.Label));
    }

    [Theory]
    [InlineData(403, 531, "400 450 500 550")]
    [InlineData(-0.1, 0.3, "-0.1 0 0.1 0.2 0.3")]
    [InlineData(0, 0, "-1 -0.5 0 0.5 1")]
    public void An_axis_ends_on_round_numbers(double min, double max, string labels) =>
        Assert.Equal(labels, string.Join(' ', Axis.Covering(min, max, "").Ticks.Select(tick => tick.Label)));
}

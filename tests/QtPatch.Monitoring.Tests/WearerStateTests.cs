namespace QtPatch.Monitoring.Tests;

public class WearerStateTests
{
    private readonly Wear _wear = new Wear().Settle();

    private WearerState State => _wear.Session.State;

    [Fact]
    public void A_calm_wearer_is_green() => Assert.Equal(
        (Concern.AllWell, QtcLevel.Normal, "QTc in range"), (State.Concern, State.ShownLevel, State.Reading.LevelText));

    [Fact]
    public void Nothing_is_green_for_six_hours_after_torsades_and_the_call_for_help_stays()
    {
        _wear.Have(HeartRhythm.Torsades, 14).Run(50).Acknowledge().Reload().Run(30);
        Assert.Equal((Concern.RecentEmergency, QtcLevel.Unknown), (State.Concern, State.ShownLevel));
        Assert.Equal(Call.Emergency, State.Matters[0].Advice.Call);

        _wear.Phone.InRange = false;
        _wear.Run((6 * 3600) - 300);
        Assert.Equal(Concern.RecentEmergency, State.Concern);
        _wear.Run(300);
        Assert.Equal(Concern.NotWatched, State.Concern);
    }

    [Fact]
    public void A_QTc_that_is_long_is_not_also_called_one_that_may_be()
    {
        _wear.Heart = _wear.Heart with { QtcMs = 450 };
        _wear.RunUntil(() => _wear.Session.ActiveAlerts.HasFlag(Alerts.MayBeLong), 600);
        Assert.Contains("QTc may be long", State.Matters.Select(matter => matter.Heading));

        _wear.Heart = _wear.Heart with { QtcMs = 540 };
        _wear.RunUntil(() => _wear.Session.ActiveAlerts.HasFlag(Alerts.LongQtc), 600);

        Headline headline = Headline.Of(State, _wear.Session.Warnings.Unseen);
        Assert.Equal("QTc is long", headline.Heading);
        Assert.DoesNotContain("QTc may be long", headline.AlsoNew);
        Assert.DoesNotContain("QTc may be long", State.Matters.Select(matter => matter.Heading));
    }

    [Fact]
    public void During_a_pause_there_is_no_reading_and_a_low_battery_does_not_take_its_place()
    {
        _wear.Heart = _wear.Heart with { Rhythm = HeartRhythm.Pause };
        _wear.RunUntil(() => _wear.Raised.Count > 0, 20);
        Assert.Equal((null, null), (State.Reading.Qtc, State.Reading.RateBpm));

        _wear.Acknowledge().Board.Battery.Millivolts = 3600;
        _wear.RunUntil(() => _wear.Session.ActiveAlerts.HasFlag(Alerts.LowBattery), 300);

        Assert.Equal((Concern.Emergency, "Pause in the heartbeat"), (State.Concern, State.Matters[0].Heading));
        Headline headline = Headline.Of(State, _wear.Session.Warnings.Unseen);
        Assert.Equal(("Pause in the heartbeat", Call.Emergency), (headline.Heading, headline.Call));
    }

    [Fact]
    public void After_an_emergency_another_alert_is_named_but_sends_nobody_to_the_clinic()
    {
        _wear.Have(HeartRhythm.Torsades, 14).Run(30).Heart = _wear.Heart with { RateBpm = 30 };

        _wear.RunUntil(() => _wear.Session.ActiveAlerts == Alerts.SlowRate, 120);

        Assert.Contains("Slow heart rate", State.Matters.Select(matter => matter.Heading));
        Assert.DoesNotContain(State.Matters, matter => matter.Advice.Call == Call.Clinic);
    }

    [Fact]
    public void A_fast_uneven_rhythm_is_not_green()
    {
        _wear.Heart = _wear.Heart with { Irregularity = 0.2, RateBpm = 125 };

        for (_wear.Run(45); _wear.Board.Elapsed < TimeSpan.FromMinutes(5); _wear.Run(5))
        {
            Assert.NotEqual(QtcLevel.Normal, State.ShownLevel);
        }
    }

    [Fact]
    public void A_patch_that_has_stopped_is_said_not_to_watch_until_it_is_charged()
    {
        _wear.Board.Battery.Millivolts = 3350;
        _wear.RunUntil(() => _wear.Session.IsPatchStopped, 600).Run(600).Acknowledge().Reload().Run(10);
        Assert.Equal(Advice.Stopped, Assert.Single(State.Matters).Advice);

        _wear.Board.Battery.Millivolts = 4100;

        _wear.RunUntil(() => State.Concern == Concern.AllWell, 1200);
    }

    [Fact]
    public void An_alert_that_was_last_heard_long_ago_says_so()
    {
        _wear.Heart = _wear.Heart with { RateBpm = 30 };
        _wear.RunUntil(() => _wear.Raised.Count > 0, 120).Run(2).Phone.InRange = false;

        _wear.Run((3 * 3600) + 30);

        Assert.Equal(
            ["Contact with the patch is lost", "Slow heart rate (when last heard, 3 h ago)"],
            State.Matters.Select(matter => matter.Heading));
    }

    [Theory]
    [InlineData(-2)]
    [InlineData(-60)]
    [InlineData(600)]
    public void Setting_the_clock_does_not_blank_a_reading_that_has_just_arrived(int minutes)
    {
        _wear.Board.Time.Start += TimeSpan.FromMinutes(minutes);

        for (int step = 0; step < 100; step++)
        {
            Assert.Equal(Concern.AllWell, _wear.Run(7).Session.State.Concern);
        }
    }

    [Theory]
    [InlineData("+44 (0)20 7946 0123", "tel:+442079460123")]
    [InlineData("(212) 555-0142 ext 12", "tel:2125550142,12")]
    [InlineData("(+49) 30 1234–5678 x7", "tel:+493012345678,7")]
    [InlineData("112", "tel:112")]
    [InlineData("020 7946 0123 / 020 7946 0456", null)]
    [InlineData("020 7946 0123 020 7946 0456", null)]
    [InlineData("999, 112", null)]
    [InlineData("999 or 112", null)]
    [InlineData("ask reception", null)]
    [InlineData("", null)]
    public void A_phone_number_can_be_dialled_or_is_refused(string text, string? link) =>
        Assert.Equal(link, PhoneNumber.TryParse(text, out PhoneNumber number) ? number.Link : null);
}

namespace QtPatch.Link.Tests;

/// <summary>What the button and a phone can do to an alarm, and what they cannot.</summary>
public class QuietTests
{
    [Fact]
    public void Marking_a_faint_in_torsades_does_not_silence_the_alarm()
    {
        Rig rig = new Rig().Connect().Run(60).Cause(Alerts.VentricularRhythm);
        rig.RunUntilSound(12);

        rig.Run(2).Press();

        Assert.InRange(rig.Listen(20).Count, 24, 26);
        Assert.True(Assert.Single(rig.Symptoms()).IsByButton);
    }

    [Fact]
    public void Frantic_presses_are_no_hold()
    {
        Rig rig = new Rig().Connect().Run(10).Cause(Alerts.VentricularRhythm).Run(12);

        for (int press = 0; press < 30; press++)
        {
            rig.Board.Button.Press(TimeSpan.FromMilliseconds(280));
            rig.Run(0.3);
        }

        Assert.NotEmpty(rig.Listen(5));
        Assert.DoesNotContain(rig.Notices(), notice => notice.Kind == NoticeKind.Quieted);
    }

    [Theory]
    [InlineData(2)]
    [InlineData(600)]
    public void A_hold_buys_half_a_minute_of_an_urgent_alert_however_long_it_is(double heldSeconds)
    {
        Rig rig = new Rig().Connect().Run(10).Cause(Alerts.VentricularRhythm).Run(12);

        rig.Board.Button.Press(TimeSpan.FromSeconds(heldSeconds));

        Assert.InRange(rig.Run(3).RunUntilSound(40), 27, 31);
        Assert.InRange(rig.Listen(60).Count, 73, 76);
        Assert.Single(rig.Notices(), notice => notice.Kind == NoticeKind.Quieted);
        Assert.Empty(rig.Symptoms());
    }

    [Fact]
    public void A_phone_buys_no_more()
    {
        Rig rig = new Rig().Connect().Run(10).Cause(Alerts.Pause).Run(7);

        rig.Board.Complete(rig.Client.QuietAsync());

        Assert.InRange(rig.Run(1).RunUntilSound(40), 27, 31);
    }

    [Fact]
    public void A_hold_does_not_quiet_an_alert_that_began_after_the_button_went_down()
    {
        Rig rig = new Rig().Run(10).Cause(Alerts.Pause).Run(3.6);
        Assert.Equal(Alerts.None, rig.Patch.ActiveAlerts);

        Assert.InRange(rig.Hold().Listen(8).Count, 9, 11);
    }

    [Theory]
    [InlineData(510, 545)]
    [InlineData(532, 556)]
    public void A_quieted_long_qt_sounds_again_when_it_worsens(int quietedQtcMs, int laterQtcMs)
    {
        PatchOptions options = Rig.Hasty();
        options.Settings.Ecg.AlertRiseMs = 250;
        var rig = new Rig(options) { State = new HeartState { QtcMs = quietedQtcMs } };
        rig.RunUntilSound(120);
        Assert.Empty(rig.Hold().Listen(300));

        rig.State = rig.State with { QtcMs = laterQtcMs };

        rig.RunUntilSound(60);
    }

    [Theory]
    [InlineData(Alerts.SlowRate, 10)]
    [InlineData(Alerts.LongQtc, 55)]
    [InlineData(Alerts.NotMeasuring, 55)]
    [InlineData(Alerts.LowBattery, 55)]
    public void Every_quiet_runs_out(Alerts alert, int minutes)
    {
        Rig rig = new Rig(Rig.Hasty()).Cause(alert);
        rig.RunUntilSound(120);

        Assert.InRange(rig.Hold().RunUntilSound(3600) / 60, minutes - 0.1, minutes);
    }

    [Fact]
    public void A_long_qt_that_was_quieted_sounds_again_after_torsades()
    {
        Rig rig = new Rig(Rig.Hasty()).Cause(Alerts.LongQtc);
        rig.RunUntilSound(120);

        rig.Hold().Cause(Alerts.VentricularRhythm).Run(15).Hold().Cause(Alerts.LongQtc);

        Assert.Contains(500, rig.Listen(60));
    }

    [Fact]
    public void A_faint_during_a_low_battery_is_a_symptom()
    {
        Rig rig = new Rig().Connect().Cause(Alerts.LowBattery);
        rig.RunUntilSound(100);

        rig.Run(20).Press().Press().Run(1);

        Assert.True(Assert.Single(rig.Symptoms()).IsByButton);
        Assert.True(rig.Client.Status.IsSounding);
    }

    [Fact]
    public void A_patch_that_is_taken_off_after_a_pause_and_quieted_drops_to_the_technical_pattern()
    {
        Rig rig = new Rig().Run(20).Cause(Alerts.Pause).Run(6).LoseContact(_ => true).Run(15).Hold();

        Assert.Equal([1000], rig.Listen(600).Distinct());

        // Back on a heart that still stands, the alarm returns.
        Assert.Contains(200, rig.LoseContact(_ => false).Listen(6));
    }

    [Fact]
    public void Unquieted_it_does_so_only_after_half_an_hour_since_the_wearer_may_have_collapsed()
    {
        Rig rig = new Rig().Run(20).Cause(Alerts.Pause).Run(6).LoseContact(_ => true);

        Assert.Contains(200, rig.Run(29 * 60).Listen(30));
        Assert.Equal([1000], rig.Run(60).Listen(300).Distinct());
    }

    [Theory]
    [InlineData(0.2, 1)]
    [InlineData(2, 0)]
    public void A_sleeping_patch_wakes_for_either_press_and_only_the_short_one_is_a_symptom(
        double heldSeconds, int symptoms)
    {
        Rig rig = new Rig(Rig.Hasty(PatchMode.Interval)).Run(200.43);
        Assert.Equal(PatchState.Asleep, rig.Patch.State);

        rig.Board.Button.Press(TimeSpan.FromSeconds(heldSeconds));
        rig.Run(20).FetchEcgs();

        Assert.Equal(symptoms, rig.Symptoms().Count);
        IReadOnlyList<int> lead = Assert.Single(rig.Ecgs()).Microvolts[0];
        Assert.All(lead.Take(44 * 200), microvolts => Assert.Equal(Measure.Absent, microvolts));
        Assert.DoesNotContain(Measure.Absent, lead.TakeLast(12 * 200));
    }
}

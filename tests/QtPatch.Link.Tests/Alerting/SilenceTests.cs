namespace QtPatch.Link.Tests;

/// <summary>Ways in which a patch could stay silent while it is blind, or sound when nothing is wrong.</summary>
public class SilenceTests
{
    [Theory]
    [InlineData(115, 600, QrsShape.Normal, false)]
    [InlineData(120, 600, QrsShape.Normal, true)]
    [InlineData(100, 620, QrsShape.Wide, false)]
    [InlineData(135, 500, QrsShape.Wide, false)]
    public void A_long_qt_whose_end_is_hidden_sounds(int rateBpm, int qtcMs, QrsShape qrs, bool hasBaseline)
    {
        var rig = new Rig { State = new HeartState { QtcMs = 430 } };
        rig.Run(hasBaseline ? 360 : 0);

        rig.State = new HeartState { RateBpm = rateBpm, QtcMs = qtcMs, QrsShape = qrs };

        rig.RunUntilSound(22 * 60);
    }

    [Fact]
    public void A_baseline_that_is_never_learnt_sounds_until_one_is_set()
    {
        Rig rig = new Rig { State = new HeartState { QtcMs = 320 } }.Connect();

        Assert.InRange(rig.RunUntilSound(3600) / 60, 29.9, 30.2);
        Assert.Equal("NoBaseline", Assert.Single(rig.Run(2).Alerts).Change.Reason.ToString());

        rig.Board.Complete(rig.Client.SetBaselineAsync(320));
        Assert.Equal(Alerts.None, rig.Run(45).Patch.ActiveAlerts);
    }

    [Theory]
    [InlineData(Alerts.VentricularRhythm, 6, VirtualFrontEnd.Ads1293)]
    [InlineData(Alerts.VentricularRhythm, 7, VirtualFrontEnd.Max30003)]
    [InlineData(Alerts.VentricularRhythm, 3, VirtualFrontEnd.Ads1293)]
    [InlineData(Alerts.Pause, 3, VirtualFrontEnd.Ads1293)]
    [InlineData(Alerts.Pause, 3, VirtualFrontEnd.Max30003)]
    public void Contact_that_flickers_hides_no_arrest(Alerts alert, int everySeconds, VirtualFrontEnd frontEnd)
    {
        var options = new PatchOptions { Settings = { Ecg = { LeadCount = frontEnd == default ? 2 : 1 } } };
        Rig rig = new Rig(options, frontEnd: frontEnd).LoseContact(seconds => seconds % everySeconds < 0.1);
        Assert.Empty(rig.Listen(90));

        rig.Cause(alert).LoseContact(seconds => seconds % everySeconds < 0.1).RunUntilSound(20);

        Assert.Equal(alert, rig.Patch.ActiveAlerts);
    }

    [Fact]
    public void Slow_flash_writes_for_a_wearer_who_keeps_pressing_do_not_put_the_alarm_off()
    {
        Rig rig = new Rig().Run(20).Cause(Alerts.VentricularRhythm);
        rig.Board.Flash.WriteStall = TimeSpan.FromMilliseconds(250);

        for (int press = 0; press < 4; press++)
        {
            rig.Run(2).Press();
        }

        Assert.Equal(Alerts.VentricularRhythm, rig.Run(2).Patch.ActiveAlerts);
    }

    [Theory]
    [InlineData(1000, 1000)]
    [InlineData(540, 526)]
    [InlineData(1.5, 0.1)]
    public void Loose_electrodes_sound_within_about_a_minute_and_a_moment_of_contact_forgives_nothing(
        double everySeconds, double lostSeconds)
    {
        Rig rig = new Rig().Connect().Run(60).LoseContact(seconds => (seconds - 60) % everySeconds < lostSeconds);

        Assert.InRange(rig.RunUntilSound(120), 50, 70);

        AlertChange alert = Assert.Single(rig.Run(900).Alerts).Change;
        Assert.Equal((Alerts.NotMeasuring, QtStatus.LeadsOff), (alert.Alert, alert.Reason));
    }

    [Fact]
    public void Loose_electrodes_sound_although_a_doubt_about_qt_has_been_quieted()
    {
        var rig = new Rig { State = new HeartState { TShape = TShape.Flat } };
        rig.RunUntilSound(22 * 60);
        Assert.Empty(rig.Hold().Listen(120));

        rig.LoseContact(_ => true).RunUntilSound(80);
    }

    [Theory]
    [InlineData(Alerts.VentricularRhythm, 6)]
    [InlineData(Alerts.SlowRate, 25)]
    [InlineData(Alerts.Pause, 3)]
    public void Interval_mode_does_not_fall_asleep_on_what_it_has_begun_to_count(Alerts alert, int leftSeconds)
    {
        Rig rig = new Rig(Rig.Hasty(PatchMode.Interval)).Run(1020 - leftSeconds).Cause(alert);

        rig.RunUntilSound(40);

        Assert.Equal(alert, rig.Patch.ActiveAlerts);
    }

    [Fact]
    public void Interval_mode_watches_for_five_minutes_after_a_symptom()
    {
        Rig rig = new Rig(Rig.Hasty(PatchMode.Interval)).Run(100).Press();

        Assert.InRange(rig.RunUntil(() => rig.Patch.State == PatchState.Asleep, 400), 300, 335);
    }

    [Fact]
    public void In_interval_mode_a_noisy_stretch_is_waited_out_and_does_not_beep_through_the_sleep()
    {
        var rig = new Rig(Rig.Hasty(PatchMode.Interval));
        rig.Heart.Interference = seconds =>
            new Interference { NoiseMicrovolts = seconds is > 890 and < 1030 ? 900 : 8 };

        Assert.Empty(rig.Listen(1790));
        Assert.Equal(PatchState.Asleep, rig.Patch.State);
    }

    [Fact]
    public void A_pause_ends_when_moved_electrodes_give_a_much_smaller_qrs()
    {
        var rig = new Rig { State = new HeartState { QrsShape = QrsShape.Wide } };
        rig.Run(60).LoseContact(seconds => seconds < 70).Run(5);

        rig.State = rig.State with { LeadGains = [0.2, 0.2] };

        Assert.Equal(Alerts.None, rig.Run(60).Patch.ActiveAlerts);
    }

    [Theory]
    [InlineData(120, false)]
    [InlineData(3, true)]
    public void A_patch_that_keeps_restarting_says_so(int runSeconds, bool hangs)
    {
        Rig rig = new Rig().Run(5);

        List<int> pulses = [];
        for (int start = 0; start < 4; start++)
        {
            if (hangs)
            {
                rig.Board.Hang();
                pulses.AddRange(rig.Listen(30 + runSeconds));
            }
            else
            {
                rig.Board.Restart(ResetCause.Brownout);
                pulses.AddRange(rig.Listen(runSeconds));
            }
        }

        Assert.Equal(4, rig.Board.Buzzer.Pulses.Count(pulse => pulse.Duration.TotalMilliseconds is > 290 and < 310));
        Assert.Contains(pulses, pulseMs => pulseMs >= 1000);
        Assert.Equal("PatchFault", rig.Patch.ActiveAlerts.ToString());
        Assert.Equal(Alerts.None, rig.Run(36 * 60).Patch.ActiveAlerts);
    }

    [Fact]
    public void Restarts_with_a_steady_run_between_them_are_no_fault()
    {
        var rig = new Rig(Rig.Hasty(PatchMode.Interval));

        for (int start = 0; start < 4; start++)
        {
            rig.Run(46 * 60).Board.Restart();
        }

        Assert.Empty(rig.Run(10).Board.Buzzer.Pulses);
    }

    [Fact]
    public void A_baseline_that_could_not_be_stored_sounds_until_it_has_been()
    {
        Rig rig = new Rig(Rig.Hasty()).Connect();
        rig.Board.Flash.IsReadOnly = true;

        rig.RunUntilSound(60);
        int baselineQtcMs = rig.Patch.Monitor.BaselineQtcMs;
        Assert.Equal("PatchFault", Assert.Single(rig.Run(2).Alerts).Change.Alert.ToString());

        rig.Board.Flash.IsReadOnly = false;
        rig.RunUntil(() => rig.Patch.ActiveAlerts == Alerts.None, 36 * 60);
        rig.Board.Restart();
        Assert.Equal(baselineQtcMs, rig.Patch.Monitor.BaselineQtcMs);
    }

    [Fact]
    public void A_heart_rate_app_that_holds_the_link_is_dropped_for_an_alert()
    {
        Rig rig = new Rig().Run(5);
        var listener = new RawPhone(rig.Board);
        bool isDropped = false;
        listener.Phone.Disconnected += () => isDropped = true;
        rig.Run(100);
        Assert.False(isDropped);

        rig.Cause(Alerts.Pause).RunUntil(() => isDropped, 10);
    }
}

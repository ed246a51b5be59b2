namespace QtPatch.Link.Tests;

/// <summary>Every way in which the wearer stops being watched is said by somebody.</summary>
public class SupervisorTests
{
    [Fact]
    public void Ten_minutes_without_a_qtc_raise_an_alert_with_the_reason_that_took_longest()
    {
        Rig rig = new Rig(Rig.Hasty()).Connect().Run(45);
        rig.Heart.Interference = _ => new Interference { NoiseMicrovolts = 900 };
        rig.Run(400).Heart.Interference = _ => new Interference();
        rig.State = rig.State with { RateBpm = 175 };

        double seconds = 400 + rig.RunUntil(() => rig.Alerts.Count > 0, 300);

        AlertChange alert = rig.Alerts[0].Change;
        Assert.InRange(seconds, 590, 620);
        Assert.Equal(
            (Alerts.NotMeasuring, QtStatus.Noisy, Measure.Absent), (alert.Alert, alert.Reason, alert.QtcMs));
    }

    [Fact]
    public void A_front_end_that_gives_nothing_raises_it_too()
    {
        Rig rig = new Rig(Rig.Hasty()).Run(5);

        rig.Board.Chip.Fault = ChipFault.Absent;
        rig.Run(100).FetchEcgs();

        Assert.Equal(QtStatus.SamplesLost, Assert.Single(rig.Alerts).Change.Reason);
        Assert.All(Assert.Single(rig.Ecgs()).Microvolts[0], microvolts => Assert.Equal(Measure.Absent, microvolts));
    }

    [Fact]
    public void In_interval_mode_sleep_raises_nothing_but_a_stretch_without_a_qtc_does()
    {
        Rig rig = new Rig(Rig.Hasty(PatchMode.Interval)).Run(1700);
        Assert.Equal(0, rig.Ledger.Alerts.Measured);

        rig.Cause(Alerts.NotMeasuring).Run(400);

        // It waits for the electrodes to be mended, until the wearer has quieted it.
        Assert.Equal((Alerts.NotMeasuring, PatchState.Measuring), (rig.Patch.ActiveAlerts, rig.Patch.State));
        Assert.Equal(PatchState.Asleep, rig.Hold().Run(100).Patch.State);
    }

    [Fact]
    public void A_low_battery_sounds_through_the_sleep()
    {
        Rig rig = new Rig(Rig.Hasty(PatchMode.Interval)).Cause(Alerts.LowBattery).Run(300);
        Assert.Equal(PatchState.Asleep, rig.Patch.State);
        rig.RunUntil(() => !rig.Board.Buzzer.IsOn, 2);
        rig.RunUntilSound(65);

        // Some boards let go of their pins in sleep.
        TimeSpan slept = rig.Board.System.Slept;
        Assert.Equal(slept, rig.Run(0.9).Board.System.Slept);
    }

    [Fact]
    public void A_battery_that_runs_down_warns_in_time_and_the_patch_stops_and_resumes_with_nothing_lost()
    {
        Rig rig = new Rig(Rig.Hasty()).Connect();
        rig.Board.Battery.Millivolts = 3750;
        rig.Board.Battery.RunDown(TimeSpan.FromMinutes(40));

        rig.RunUntil(() => rig.Alerts.Count > 0, 1500);
        Assert.Equal(Alerts.LowBattery, rig.Alerts[0].Change.Alert);
        Assert.InRange(rig.Alerts[0].Change.BatteryPercent, 12, 15);

        Assert.InRange(rig.RunUntil(() => rig.Client.Status.State == PatchState.Stopped, 1500), 600, 1200);
        Assert.Equal(NoticeKind.Stopping, rig.Run(2).Notices()[^1].Kind);
        rig.RunUntil(() => !rig.Board.Radio.IsOn, 31);
        Assert.InRange(rig.Board.Battery.Millivolts, 3200, 3400);

        (int writes, int beats, int pulses) =
            (rig.Board.Flash.Changes, rig.Ledger.Beats.Measured, rig.Board.Buzzer.Pulses.Count);
        rig.Run(600);
        Assert.Equal(
            (writes, beats, pulses, false),
            (rig.Board.Flash.Changes, rig.Ledger.Beats.Measured, rig.Board.Buzzer.Pulses.Count, rig.Board.Buzzer.IsOn));
        Assert.True(rig.Client.IsOverdue);

        rig.Board.Battery.Millivolts = 4000;
        rig.Run(40).Connect().Settle();
        Assert.Equal((Alerts.None, false), (rig.Patch.ActiveAlerts, rig.Client.IsOverdue));
        Assert.Contains(rig.Notices(), notice => notice.Kind == NoticeKind.Resumed);
        Assert.True(rig.Ledger.IsExact);
        Assert.Equal(8, rig.Board.Complete(rig.Client.ReadTrendAsync()).Count);
    }

    [Theory]
    [InlineData(3300, 15)]
    [InlineData(900, 120)]
    public void A_short_dip_or_a_board_with_no_cell_neither_warns_nor_stops(int millivolts, int seconds)
    {
        Rig rig = new Rig(Rig.Hasty()).Run(58);

        rig.Board.Battery.Millivolts = millivolts;
        rig.Run(seconds).Board.Battery.Millivolts = 4000;
        rig.Run(60);

        Assert.Equal((0, PatchState.Measuring), (rig.Ledger.Alerts.Measured, rig.Patch.State));
    }

    [Fact]
    public void A_hung_loop_is_restarted_and_the_phone_learns_why()
    {
        Rig rig = new Rig(Rig.Hasty()).Run(40);
        _ = rig.Client.StayConnectedAsync();

        rig.Run(2).Board.Hang();
        rig.Run(45);

        NoticeEvent restart = Assert.Single(rig.Notices(), notice => notice.Kind == NoticeKind.Restarted);
        Assert.Equal((ResetCause.Watchdog, PatchState.Measuring), (restart.ResetCause, rig.Client.Status.State));
    }

    [Fact]
    public void Endless_restarts_do_not_push_an_alert_out_of_the_flash()
    {
        Rig rig = new Rig(Rig.Hasty()).Run(5).Cause(Alerts.Pause).Run(6);

        for (int restart = 0; restart < 140; restart++)
        {
            rig.Board.Restart(ResetCause.Crash);
        }

        rig.Connect().Run(3);
        Assert.Equal([Alerts.Pause, Alerts.PatchFault], rig.Alerts.Select(alert => alert.Change.Alert));
        Assert.Equal(8, rig.Notices().Count);
    }

    [Theory]
    [InlineData(PatchMode.Continuous, 120)]
    [InlineData(PatchMode.Interval, 900)]
    public void The_client_says_when_the_patch_is_unheard_for_longer_than_its_mode_allows(PatchMode mode, int seconds)
    {
        Rig rig = new Rig(Rig.Hasty(mode)).Run(2).Connect().Run(8);
        rig.Phone.InRange = false;

        // A new client knows the mode from its checkpoint.
        rig.Board.Complete(rig.Client.FlushAsync());
        rig.OpenApp();
        List<bool> changes = [];
        rig.Client.OverdueChanged += changes.Add;
        _ = rig.Client.StayConnectedAsync();

        Assert.InRange(rig.RunUntil(() => changes.Count > 0, 1000), seconds - 1, seconds + 2);
        rig.Phone.InRange = true;
        rig.RunUntil(() => rig.Client.IsConnected, 60);
        Assert.Equal([true, false], changes);
    }

    [Fact]
    public void Each_change_of_baseline_is_an_event_and_one_that_ends_an_alert_says_so()
    {
        Rig rig = new Rig(Rig.Hasty()).Connect().RaiseAlerts();
        int learntMs = rig.Patch.Monitor.BaselineQtcMs;

        rig.Board.Complete(rig.Client.SetBaselineAsync(410));
        rig.Board.Complete(rig.Client.RelearnBaselineAsync());
        rig.Board.Restart();
        rig.Connect().RunUntil(() => (rig.Patch.ActiveAlerts & Alerts.QtcRise) == 0, 200);

        int highMs = rig.Run(2).Patch.Monitor.BaselineQtcMs;
        Assert.Equal(
            [
                (NoticeKind.BaselineLearnt, null, learntMs),
                (NoticeKind.BaselineSet, learntMs, 410),
                (NoticeKind.BaselineCleared, 410, null),
                (NoticeKind.Restarted, null, null),
                (NoticeKind.BaselineLearnt, null, highMs),
                (NoticeKind.RiseHiddenByBaseline, learntMs, highMs),
            ],
            rig.Notices().Select(notice => (notice.Kind, notice.PreviousBaselineQtcMs, notice.BaselineQtcMs)));
    }
}

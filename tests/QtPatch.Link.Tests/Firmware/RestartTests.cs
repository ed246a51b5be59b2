namespace QtPatch.Link.Tests;

public class RestartTests
{
    private const Alerts Both = Alerts.LongQtc | Alerts.QtcRise;

    [Fact]
    public void An_alert_that_no_phone_saw_outlasts_two_restarts_with_its_time()
    {
        Rig rig = new Rig(Rig.Hasty()).Connect().Run(10);
        uint recordingId = rig.Client.Status.RecordingId;
        rig.Disconnect();
        rig.RaiseAlerts();
        DateTime raised = rig.Board.Time.GetUtcNow().UtcDateTime;
        AveragedBeat baseline = rig.Patch.Monitor.BaselineBeat;
        int baselineMs = rig.Patch.Monitor.BaselineQtcMs;

        rig.Board.Restart();
        rig.Run(2).Board.Restart(ResetCause.Crash);
        rig.OpenApp();
        List<Restart> restarts = [];
        rig.Client.Restarted += restarts.Add;
        PatchStatus status = rig.Connect().Run(2).Client.Status;

        Assert.Equal([new Restart(recordingId, status.RecordingId)], restarts);
        Assert.Equal(
            (Both, Both, ResetCause.Crash), (status.ActiveAlerts, status.UnconfirmedAlerts, status.ResetCause));
        Assert.Equal(baselineMs, status.BaselineQtcMs);
        Assert.Equal(
            baseline.Microvolts[1][..baseline.Length], rig.Patch.Monitor.BaselineBeat.Microvolts[1][..baseline.Length]);
        Assert.Equal([recordingId, recordingId], rig.Alerts.Select(alert => alert.RecordingId));

        // An alert carries the end of its window, which takes some seconds to measure.
        Assert.InRange((raised - rig.Alerts[1].Utc.Value.UtcDateTime).TotalSeconds, 0, 7);
    }

    [Fact]
    public void A_stored_alert_does_not_come_again_and_ends_only_when_measured_so()
    {
        Rig rig = new Rig(Rig.Hasty()).Connect().RaiseAlerts();
        rig.State = rig.State with { QtcMs = 400 };
        rig.Heart.Interference = _ => new Interference { LeadsOffMask = 7 };

        rig.Board.Restart();
        rig.OpenApp();
        PatchStatus status = rig.Connect().Run(45).Client.Status;
        Assert.Equal((Both, Both, QtStatus.LeadsOff), (status.ActiveAlerts, status.UnconfirmedAlerts, status.Signal));
        Assert.Equal(2, rig.Alerts.Count);

        rig.Heart.Interference = _ => new Interference();
        rig.Run(90).Board.Restart();
        status = rig.Connect().Run(2).Client.Status;
        Assert.Equal([true, true, false, false], rig.Alerts.Select(alert => alert.Change.Started));
        Assert.Equal((Alerts.None, Alerts.None), (status.ActiveAlerts, status.UnconfirmedAlerts));
    }

    [Fact]
    public void An_alert_from_before_the_clock_was_ever_set_has_no_invented_time()
    {
        Rig rig = new Rig(Rig.Hasty()).RaiseAlerts();

        rig.Board.Restart();
        rig.Connect().Run(2);

        Assert.Equal([null, null], rig.Alerts.Select(alert => alert.Utc));
    }

    [Fact]
    public void With_a_dead_flash_alerts_still_arrive_and_the_fault_shows()
    {
        var rig = new Rig(Rig.Hasty());
        rig.Board.Flash.IsReadOnly = true;

        rig.Connect().RaiseAlerts().Run(1);

        Assert.Equal(FaultCause.Flash, rig.Alerts[0].Change.Fault);
        Assert.Equal((3, Both | Alerts.PatchFault), (rig.Alerts.Count, rig.Client.Status.ActiveAlerts));
        Assert.Equal(Both | Alerts.PatchFault, rig.Alerts[^1].ActiveAlerts);
        Assert.Equal(StorageFaults.WriteFailed, rig.Client.Status.StorageFaults);
    }

    [Fact]
    public void An_erase_leaves_nothing_of_the_wearer_and_a_long_qt_alerts_anew()
    {
        Rig rig = new Rig(Rig.Hasty()).Connect().RaiseAlerts();
        uint recordingId = rig.Client.Status.RecordingId;

        rig.Board.Complete(rig.Client.EraseAsync());
        rig.Batches.Clear();
        PatchStatus status = rig.Run(2).Client.Status;

        Assert.NotEqual(recordingId, status.RecordingId);
        Assert.Equal((Alerts.None, null), (status.ActiveAlerts, status.BaselineQtcMs));
        Assert.Null(rig.Board.Complete(rig.Client.ReadAveragedBeatAsync()));
        Assert.Equal(
            ["key.0", "key.1", "passkey.0", "passkey.1", "settings2.0", "settings2.1"],
            rig.Board.Flash.Files.Keys.Order());

        rig.Run(70);
        Assert.Equal(Alerts.LongQtc, Assert.Single(rig.Alerts).Change.Alert);
        Assert.Equal((status.RecordingId, 0u), (rig.Beats[0].RecordingId, rig.Beats[0].Sequence));
    }

    [Fact]
    public void The_trend_fills_in_what_a_restart_took_from_the_backlog()
    {
        Rig rig = new Rig(Rig.Hasty()).Connect();
        rig.Disconnect();
        rig.Run(900).State = rig.State with { QtcMs = 440 };
        rig.Run(940).Board.Restart();

        IReadOnlyList<TrendPoint> trend = rig.Board.Complete(rig.Connect().Client.ReadTrendAsync());

        Assert.Equal(6, trend.Count);
        Assert.InRange(trend[5].QtcMs - trend[1].QtcMs, 35, 45);
        Assert.InRange(trend[5].RrMs, 798, 802);
        Assert.Equal(
            rig.Board.Time.Start.UtcDateTime.AddMinutes(25), trend[5].Utc.Value.UtcDateTime, TimeSpan.FromSeconds(1));
    }

    [Fact]
    public void The_trend_keeps_the_range_of_a_wave_whose_end_is_hidden_after_a_block_of_an_earlier_release()
    {
        Rig rig = new(Rig.Hasty());
        rig.Board.Flash.Files["trend.0"] = DocExamples.In("storage.md")["trend.0"];
        rig.State = rig.State with { RateBpm = 105, QtcMs = 600 };
        rig.Run(1840).Board.Restart();
        PatchClient client = rig.Connect().Client;

        IReadOnlyList<TrendPoint> trend = rig.Board.Complete(client.ReadTrendWithEstimatesAsync());

        Assert.Equal((7, 420, Measure.Absent), (trend.Count, trend[0].QtcMs, trend[0].QtcEstimateMs));
        Assert.Equal((Measure.Absent, true), (trend[6].QtcMs, trend[6].MayBeLong));
        Assert.InRange(trend[6].QtcLowMs, 500, trend[6].QtcEstimateMs);
        Assert.DoesNotContain(rig.Board.Complete(client.ReadTrendAsync()), point => point.QtcMs == Measure.Absent);
    }
}

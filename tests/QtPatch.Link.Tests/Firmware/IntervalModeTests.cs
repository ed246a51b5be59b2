namespace QtPatch.Link.Tests;

public class IntervalModeTests
{
    private const int Minute = 60;

    [Fact]
    public void It_measures_two_minutes_in_fifteen_and_keeps_time_baseline_and_backlog()
    {
        var rig = new Rig(new PatchOptions { Settings = { Mode = PatchMode.Interval }, BacklogBytes = 50_000 });

        TimeSpan started = rig.Board.Elapsed;
        rig.Run(10 * Minute);
        Assert.Equal((PatchState.Asleep, false), (rig.Patch.State, rig.Board.Radio.IsOn));
        long pulses = rig.Board.Chip.CountPulses();
        Assert.Equal(pulses, rig.Run(4 * Minute).Board.Chip.CountPulses());

        rig.Run(46 * Minute);
        Assert.InRange(rig.Board.System.Slept.TotalMinutes, 51.8, 52);
        rig.Run(5).Connect().Settle();

        Assert.True(rig.Ledger.IsExact);
        Assert.InRange(rig.Client.Status.BaselineQtcMs.Value, 385, 415);
        Assert.DoesNotContain(rig.Windows, window => window.Value.StartMs % 900_000 > 121_000);
        Assert.InRange(rig.Windows.Count(window => window.Value.Status == QtStatus.Measured), 28, 36);
        Assert.InRange((rig.Board.Elapsed - started).TotalMilliseconds - rig.Patch.TimeMs, -50, 50);
    }

    [Fact]
    public void It_stays_awake_from_a_building_alert_until_that_has_ended()
    {
        var rig = new Rig(new PatchOptions { Settings = { Mode = PatchMode.Interval }, BacklogBytes = 50_000 });

        // Too late in the stretch for the two minutes that an alert needs.
        rig.Run(80).State = rig.State with { QtcMs = 530 };
        rig.Run(7 * Minute);
        Assert.Equal(
            (Alerts.LongQtc, TimeSpan.Zero), (rig.Patch.Monitor.ActiveAlerts & Alerts.LongQtc, rig.Board.System.Slept));

        rig.State = rig.State with { QtcMs = 400 };
        rig.RunUntil(() => rig.Patch.State == PatchState.Asleep, 4 * Minute);
        Assert.Equal(Alerts.None, rig.Patch.Monitor.ActiveAlerts);
    }

    [Fact]
    public void A_keyed_phone_keeps_it_awake_and_finds_it_again_in_the_next_stretch()
    {
        Rig rig = new Rig(Rig.Hasty(PatchMode.Interval)).UseKey();
        _ = rig.Client.StayConnectedAsync();
        Assert.Equal(TimeSpan.Zero, rig.Run(4 * Minute).Board.System.Slept);

        rig.Phone.InRange = false;
        Assert.InRange(rig.RunUntil(() => rig.Patch.State == PatchState.Asleep, Minute), 30, 36);
        rig.Phone.InRange = true;
        rig.RunUntil(() => rig.Client.IsConnected, 11 * Minute);

        Assert.InRange(rig.Board.Elapsed.TotalSeconds, 15 * Minute, (15 * Minute) + 5);
        rig.Settle();
        Assert.True(rig.Ledger.IsExact);
    }

    [Fact]
    public void An_alert_after_a_sleep_reaches_a_keyed_phone_with_a_new_address_and_nobody_to_type()
    {
        Rig rig = new Rig(Rig.Hasty(PatchMode.Interval)).UseKey();
        bool hasAlert = false;
        rig.Client.AlertReceived += _ => hasAlert = true;
        rig.Connect().Run(100).Disconnect();
        rig.RunUntil(() => rig.Patch.State == PatchState.Asleep, Minute);

        rig.Phone.ChangeAddress();
        rig.State = rig.State with { QtcMs = 530 };
        _ = rig.Client.StayConnectedAsync();
        rig.RunUntil(() => rig.Ledger.Alerts.Measured > 0, 16 * Minute);

        rig.RunUntil(() => hasAlert, limitSeconds: 2);
        Assert.Equal(0, rig.Phone.PasskeysTyped);
    }

    [Fact]
    public void A_stranger_cannot_keep_it_awake()
    {
        var rig = new Rig(Rig.Hasty(PatchMode.Interval));
        var stranger = new RawPhone(rig.Run(115).Board, pairs: false);

        rig.RunUntil(() => rig.Patch.State == PatchState.Asleep, 37);

        Assert.False(stranger.Phone.IsConnected);
    }
}

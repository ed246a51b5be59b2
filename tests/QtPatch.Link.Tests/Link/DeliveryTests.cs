namespace QtPatch.Link.Tests;

public class DeliveryTests
{
    [Theory]
    [InlineData(1, false)]
    [InlineData(3, true)]
    public void Over_a_faulty_link_everything_arrives_once_and_in_order(int seed, bool isKeyed)
    {
        LinkTrialResult result = Trial(seed, backlogBytes: 0, isKeyed);

        Assert.True(result.Exact);
        Assert.Equal(isKeyed, result.PasskeysTyped == 0);
        Assert.True(result is { RadioRestarts: > 1, HalfMadeConnections: > 0, AddressChanges: > 0 });
        Assert.Equal(result.BeatsMeasured, result.BeatsReceived);
        Assert.Equal(result.WindowsMeasured, result.WindowsReceived);
        Assert.Equal((10, 10), (result.AlertsMeasured, result.AlertsReceived));
        Assert.Equal(result.EcgsKept, result.EcgsReceived);
        Assert.InRange(result.EcgsReceived, 5, 7);
        Assert.Equal(0, result.LostSamplesOutsideFlash);
        Assert.InRange((double)result.LostSamplesToRadioRestarts / result.RadioRestarts, 58, 62);
        Assert.InRange(result.BeatsMeasured, 2500, 3300);
        Assert.True(
            result is { Disconnects: > 1, NotificationsDropped: > 50, NotificationsRefused: > 0, LostSamples: > 0 });
    }

    [Fact]
    public void With_a_backlog_too_small_received_and_reported_lost_add_up()
    {
        LinkTrialResult result = Trial(seed: 3, backlogBytes: 4000);

        Assert.True(result.Exact);
        Assert.True(result.BeatsReportedLost > 300);
        Assert.Equal(result.BeatsMeasured, result.BeatsReceived + result.BeatsReportedLost);
        Assert.Equal((0, 0), (result.WindowsReportedLost, result.AlertsReportedLost));
    }

    [Fact]
    public void The_trials_account_catches_each_kind_of_wrong_delivery()
    {
        var tally = new Tally();
        Array.ForEach([10, 11, 12, 13], tally.Measure);

        tally.Receive(1, 11);
        tally.Receive(0, 10);
        tally.Lose(1, 1);
        tally.Receive(2, 99);

        Assert.Equal((1, 1, 1), (tally.OutOfOrder, tally.Duplicates, tally.Altered));
        Assert.False(tally.IsSettled);
    }

    [Fact]
    public void Two_hours_drain_within_five_minutes_and_an_alert_overtakes_them()
    {
        var rig = new Rig();
        rig.Run(7200 - 100).State = rig.State with { QtcMs = 530 };
        rig.Run(100);
        List<Received<QtWindow>> live = [];
        rig.Client.LiveWindow += live.Add;
        bool hasAlert = false;
        rig.Client.AlertReceived += _ => hasAlert = true;
        Assert.Equal((23, 50), (rig.Phone.Mtu, rig.Board.Radio.NotificationsPerSecond));

        rig.Connect().Run(1);
        Assert.InRange(rig.Client.Status.WaitingEntries, 9300, 9600);
        Assert.InRange(live[0].Value.QtcMs, 515, 545);

        rig.RunUntil(() => rig.Ledger.Alerts.Measured > 0, 120);
        rig.RunUntil(() => hasAlert, limitSeconds: 2);
        Assert.True(rig.Client.Status.WaitingEntries > 3000);

        rig.RunUntil(() => rig.Client.Status.WaitingEntries <= 1, 300);
        Assert.InRange(rig.Board.Elapsed.TotalSeconds - 7200, 180, 300);
        rig.Settle();
        Assert.True(rig.Ledger.IsExact);
        Assert.Empty(rig.Losses);
    }

    [Fact]
    public void An_alert_arrives_within_two_seconds_despite_the_slowest_flash_and_a_lost_notification()
    {
        Rig rig = new Rig(Rig.Hasty()).Connect();
        rig.Board.Complete(rig.Client.StartWaveformAsync());
        rig.Board.Flash.WriteStall = TimeSpan.FromMilliseconds(500);
        rig.State = new HeartState { RateBpm = 100, QtcMs = 510 };
        bool hasAlert = false;
        rig.Client.AlertReceived += _ => hasAlert = true;
        rig.RunUntil(() => rig.Ledger.Alerts.Measured > 0, 200);

        rig.Board.Radio.DropChance = 1;
        double seconds = rig.RunUntil(() => rig.Board.Radio.Dropped == 3, 2);
        rig.Board.Radio.DropChance = 0;

        rig.RunUntil(() => hasAlert, 2 - seconds);
    }

    [Theory]
    [InlineData(45, 23)]
    [InlineData(110, 23)]
    [InlineData(140, 256)]
    public void Catching_up_with_the_waveform_on_costs_no_window_and_few_beats_their_qt(int rateBpm, int mtu)
    {
        var state = new HeartState { RateBpm = rateBpm, QtcMs = 380 };
        Rig alone = new Rig { State = state }.Run(1000);
        Rig busy = new Rig { State = state }.Run(1000);
        busy.Phone.Mtu = mtu;

        busy.Board.Complete(busy.Connect().Client.StartWaveformAsync());
        busy.Run(40).Settle();
        alone.Run(busy.Board.Elapsed.TotalSeconds - 990).Connect().Settle();

        int Measured(Rig rig) => rig.Beats.Count(
            beat => beat.Value is { TimeMs: > 1_000_000 and < 1_035_000, Status: QtStatus.Measured });
        Assert.InRange(Measured(busy), 0.6 * Measured(alone), Measured(alone));
        Assert.Equal(
            alone.Windows[..busy.Windows.Count].Select(w => w.Value.Status), busy.Windows.Select(w => w.Value.Status));
    }

    [Fact]
    public void On_a_link_too_slow_for_the_waveform_the_beats_still_arrive()
    {
        Rig rig = new Rig(Rig.Hasty()).Connect();
        rig.Board.Complete(rig.Client.StartWaveformAsync());
        rig.Board.Radio.NotificationsPerSecond = 12;

        rig.Run(60);

        Assert.InRange(rig.Client.Status.WaitingEntries, 0, 8);
    }

    [Theory]
    [InlineData(int.MaxValue - 1, (1L << 31) - 40_000)]
    [InlineData(-1, (1L << 32) - 40_000)]
    [InlineData(-60, (10L << 32) - 40_000)]
    public void Sequence_numbers_time_and_the_sample_index_pass_their_wrap(int firstSequence, long startTimeMs)
    {
        PatchOptions options = Rig.Hasty();
        (options.FirstSequence, options.StartTimeMs) = (firstSequence, startTimeMs);
        Rig rig = new Rig(options).Run(20).Connect();
        rig.Board.Radio.DropChance = 0.03;
        List<Waveform> waveforms = [];
        rig.Client.WaveformReceived += waveforms.Add;
        rig.Board.Complete(rig.Client.StartWaveformAsync());

        rig.Run(30).OpenApp();
        rig.RaiseAlerts().Connect().Settle();

        Assert.True(rig.Ledger.IsExact);
        Assert.Empty(rig.Losses);
        Assert.InRange(rig.Beats[^1].Value.TimeMs, startTimeMs + 60_000, rig.Patch.TimeMs);
        Assert.InRange(waveforms[^1].TimeMsOf(0) - startTimeMs, 49_000, 53_000);
    }

    private static LinkTrialResult Trial(int seed, int backlogBytes, bool isKeyed = false) => new LinkTrial(
        VirtualFrontEnd.Ads1293,
        LinkTrial.NewHeart(seed),
        new PatchOptions { BacklogBytes = backlogBytes },
        TimeSpan.FromMinutes(37),
        hasFaults: true,
        seed,
        isKeyed).Run();
}

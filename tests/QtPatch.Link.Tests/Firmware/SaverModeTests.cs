namespace QtPatch.Link.Tests;

public class SaverModeTests
{
    [Fact]
    public void The_patch_sleeps_between_fills_and_every_beat_reaches_the_phone_in_short_visits()
    {
        Rig rig = Napping();
        TimeSpan slept = rig.Board.System.Slept;
        int restarts = rig.Board.Radio.Restarts;

        double secondsOn = SecondsOnTheAir(rig, seconds: 1000);

        Assert.Equal(3, rig.Board.Radio.Restarts - restarts);
        Assert.InRange(secondsOn, 6, 21);
        Assert.Equal(1000 - secondsOn, (rig.Board.System.Slept - slept).TotalSeconds, 2.0);
        Assert.Equal(75.0 / 60 * rig.Board.Elapsed.TotalSeconds, rig.Ledger.Beats.Measured, 10.0);
        Assert.InRange(rig.Beats.Count, 1100, rig.Ledger.Beats.Measured);
        Assert.Equal((0, 0), (rig.Patch.LostSamples, rig.Phone.PasskeysTyped));
    }

    [Fact]
    public void An_alert_ends_the_nap_and_is_on_the_phone_within_15_s_with_its_ECG_soon_after()
    {
        Rig rig = Napping();
        int ecgs = 0;
        AlertEvent received = null;
        rig.Client.AlertReceived += alert => received ??= alert;
        rig.Client.EcgReceived += _ => ecgs++;
        rig.State = rig.State with { QtcMs = 530 };

        rig.RunUntil(() => rig.Patch.ActiveAlerts != Alerts.None, 200);

        Assert.False(rig.Board.Radio.IsOn);
        rig.RunUntil(() => received is not null, limitSeconds: 15);
        rig.RunUntil(() => ecgs > 0, limitSeconds: 60);
        rig.RunUntil(() => !rig.Board.Radio.IsOn, limitSeconds: 90);
    }

    [Fact]
    public void An_alert_that_no_phone_has_is_offered_every_minute_but_not_all_the_time()
    {
        Rig rig = Napping();
        rig.Phone.InRange = false;
        rig.RaiseAlerts().Run(150);

        Assert.InRange(SecondsOnTheAir(rig, seconds: 600), 90, 150);

        rig.Phone.InRange = true;
        rig.RunUntil(() => rig.Alerts.Count == 2, limitSeconds: 75);
    }

    [Fact]
    public void A_press_during_a_sleep_brings_the_patch_back_for_a_minute()
    {
        Rig rig = Napping();

        rig.Board.Button.Press();

        rig.RunUntil(() => rig.Client.IsConnected, limitSeconds: 6);
        Assert.InRange(rig.RunUntil(() => !rig.Board.Radio.IsOn, 100), 54, 70);
    }

    [Fact]
    public void A_connection_that_fails_half_way_does_not_cost_news_its_visit()
    {
        Rig rig = Napping().Run(100);
        rig.Board.Radio.FailsNextConnection = true;

        rig.Board.Button.Press();

        Assert.InRange(rig.RunUntil(() => rig.Client.IsConnected, 100), 10, 30);
    }

    [Fact]
    public void The_client_knows_when_a_napping_patch_is_due_and_that_one_which_stays_away_is_lost()
    {
        Rig rig = Napping();
        DateTimeOffset due = rig.Client.NextVisit.Value;

        rig.RunUntil(() => rig.Client.IsConnected, 310);
        Assert.Equal(due, rig.Board.Time.GetUtcNow(), TimeSpan.FromSeconds(6));
        Assert.Null(rig.Client.NextVisit);

        rig.RunUntil(() => rig.Client.NextVisit is not null, 20);
        rig.Phone.InRange = false;
        Assert.InRange(rig.RunUntil(() => rig.Client.IsOverdue, 500), 410, 425);
        Assert.Null(rig.Client.NextVisit);
    }

    [Fact]
    public void The_live_trace_keeps_the_patch_on_the_air_and_a_link_that_drops_is_no_nap()
    {
        Rig rig = Napping();
        int samples = 0;
        rig.Client.WaveformReceived += waveform => samples += waveform.Microvolts.Count;
        rig.RunUntil(() => rig.Client.IsConnected, 310);

        rig.Board.Complete(rig.Client.StartWaveformAsync());
        rig.Run(100);

        Assert.InRange(samples, 9700, 10_100);
        rig.Phone.InRange = false;
        rig.RunUntil(() => !rig.Client.IsConnected, 10);
        Assert.Null(rig.Client.NextVisit);
    }

    [Fact]
    public void Neither_a_stranger_nor_a_phone_with_a_full_store_keeps_the_radio_on()
    {
        Rig rig = Napping();
        rig.IsStoreFull = true;
        rig.Board.Button.Press();
        rig.Run(120);
        Assert.InRange(SecondsOnTheAir(rig, seconds: 700), 10, 140);

        rig.Phone.InRange = false;
        rig.RunUntil(() => rig.Board.Radio.IsOn, 310);
        rig.Board.Complete(new VirtualPhone(rig.Board.Radio) { Passkey = null }.ConnectAsync(default));
        rig.RunUntil(() => !rig.Board.Radio.IsOn, limitSeconds: 50);
    }

    [Fact]
    public void A_front_end_without_a_FIFO_refuses_the_mode()
    {
        Rig rig = new Rig().Connect();
        PatchSettings settings = rig.Board.Complete(rig.Client.ReadSettingsAsync());
        settings.Mode = PatchMode.Saver;

        Assert.Throws<PatchException>(() => rig.Board.Complete(rig.Client.WriteSettingsAsync(settings)));
    }

    /// <summary>A patch whose phone has had its first visit.</summary>
    private static Rig Napping()
    {
        PatchOptions options = Rig.Hasty(PatchMode.Saver);
        options.Settings.Ecg.LeadCount = 1;
        Rig rig = new Rig(options, frontEnd: VirtualFrontEnd.Max30003).UseKey();
        rig.Phone.Mtu = 185;
        _ = rig.Client.StayConnectedAsync();
        rig.RunUntil(() => rig.Client.NextVisit is not null, limitSeconds: 20);
        return rig.Run(100);
    }

    private static double SecondsOnTheAir(Rig rig, double seconds)
    {
        TimeSpan on = TimeSpan.Zero;
        for (TimeSpan end = rig.Board.Elapsed + TimeSpan.FromSeconds(seconds); rig.Board.Elapsed < end;)
        {
            TimeSpan start = rig.Board.Elapsed;
            rig.Board.Turn();
            on += rig.Board.Radio.IsOn ? rig.Board.Elapsed - start : TimeSpan.Zero;
        }

        return on.TotalSeconds;
    }
}

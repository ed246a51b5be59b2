namespace QtPatch.Link.Tests;

public class ClientTests
{
    [Fact]
    public void Staying_connected_tells_why_each_attempt_failed_and_each_connection_ended()
    {
        var rig = new Rig(Rig.Hasty());
        List<Exception> failures = [];
        rig.Client.ConnectionFailed += failures.Add;
        using var stop = new CancellationTokenSource();
        Task staying = rig.Client.StayConnectedAsync(stop.Token);

        rig.Run(3).Phone.InRange = false;
        rig.Run(7).Phone.InRange = true;
        rig.RunUntil(() => rig.Client.IsConnected, 5);
        stop.Cancel();
        rig.Board.Complete(staying);

        Assert.Collection(
            failures,
            failure => Assert.Contains("has dropped", failure.Message),
            failure => Assert.Contains("out of range", failure.Message));
    }

    [Fact]
    public void Only_what_was_stored_is_acknowledged_and_alerts_show_all_the_same()
    {
        Rig rig = new Rig(Rig.Hasty()).Connect().Run(20);
        int stored = rig.Beats.Count;
        (int alerts, int failures) = (0, 0);
        rig.Client.AlertReceived += _ => alerts++;
        rig.Client.StoreFailed += _ => failures++;

        rig.IsStoreFull = true;
        rig.RaiseAlerts().Disconnect();
        var other = new RawPhone(rig.Board);
        byte[] answer = other.Send(Opcode.SetTime, new byte[6])[0];
        rig.Board.Complete(other.Phone.DisconnectAsync());

        Assert.Equal((stored, 0), (Bytes.Get32(answer, 6), Bytes.Get32(answer, 14)));
        Assert.InRange(stored, 11, 30);
        Assert.True(failures > 1, "The client keeps trying the store.");
        Assert.Equal(2, alerts);
        Assert.Throws<IOException>(() => rig.Board.Complete(rig.Client.FlushAsync()));

        rig.IsStoreFull = false;
        rig.OpenApp();
        rig.Connect().Settle();
        Assert.True(rig.Ledger.IsExact);
        Assert.Empty(rig.Losses);
    }

    [Fact]
    public async Task A_slow_store_gets_one_batch_at_a_time_and_the_client_holds_a_bounded_number()
    {
        var patch = new ScriptedPatch();
        var storing = new TaskCompletionSource();
        List<int> sizes = [];
        Task Store(PatchBatch batch)
        {
            sizes.Add(batch.Beats.Count);
            return storing.Task;
        }

        await using var client = new PatchClient(patch, Store, null, new VirtualTime(new VirtualClock()));
        await client.ConnectAsync();
        for (int sequence = 0; sequence < 8000; sequence += 5)
        {
            patch.Send(RecordType.Entries, ScriptedPatch.BeatsRecord(sequence, 5));
        }

        Assert.DoesNotContain(patch.Commands, command => (Opcode)command[2] == Opcode.Acknowledge);
        storing.SetResult();
        await client.FlushAsync();

        Assert.Equal([500, 4500], sizes);
        Assert.Equal(5000, Bytes.Get32(patch.Commands[^1], 7));
    }

    [Fact]
    public void A_new_phone_begins_where_the_last_one_left_off()
    {
        Rig rig = new Rig(Rig.Hasty()).Connect().Run(30);
        rig.Disconnect();
        uint last = rig.Beats[^1].Sequence;
        rig.Batches.Clear();

        rig.OpenApp();
        rig.Connect().Run(10);

        Assert.InRange(rig.Beats[0].Sequence, last - 8, last + 1);
        Assert.Empty(rig.Losses);
    }

    [Theory]
    [InlineData(15_000)]
    [InlineData(-15_000)]
    public void Times_from_an_absence_are_right_although_the_patchs_clock_drifts(int driftPpm)
    {
        var rig = new Rig(Rig.Hasty());
        rig.Board.Time.DriftPpm = driftPpm;
        double bootMs = rig.Board.Elapsed.TotalMilliseconds;
        rig.Connect().Run(12).OpenApp();

        rig.Run(600).Connect().Run(60);

        // Uncorrected, the first of these would be 9 s out.
        Assert.All(rig.Beats.Skip(10), beat => Assert.Equal(
            rig.Board.Time.Start.UtcDateTime.AddMilliseconds((bootMs + beat.Value.TimeMs) * (1 + (driftPpm / 1e6))),
            beat.Utc.UtcDateTime,
            TimeSpan.FromMilliseconds(100)));
        Assert.True(rig.Beats.Count > 800);
    }

    [Fact]
    public void Setting_the_phones_clock_is_not_taken_for_drift()
    {
        Rig rig = new Rig(Rig.Hasty()).Connect().Run(8);
        rig.Disconnect();
        rig.Run(330).Board.Time.Start += TimeSpan.FromHours(1);

        rig.Connect().Run(30);

        (Received<Beat> earlier, Received<Beat> later) = (rig.Beats[^2], rig.Beats[^1]);
        Assert.Equal(later.Value.TimeMs - earlier.Value.TimeMs, (later.Utc - earlier.Utc).TotalMilliseconds);
        Assert.Equal(
            rig.Board.Time.GetUtcNow().UtcDateTime, rig.Client.Status.Utc.UtcDateTime, TimeSpan.FromSeconds(1.5));
    }

    [Fact]
    public void A_silent_patch_times_a_command_out_and_then_has_no_status()
    {
        Rig rig = new Rig(Rig.Hasty()).Connect();
        List<bool> changes = [];
        rig.Client.ConnectionChanged += changes.Add;

        rig.Run(0.5).Board.Radio.DropChance = 1;
        Exception failure = Record.Exception(() => rig.Board.Complete(rig.Client.ReadSettingsAsync()));

        Assert.IsType<TimeoutException>(failure);
        Assert.Null(rig.Run(1).Client.Status);
        Assert.Equal([false], changes);
        Assert.Throws<IOException>(() => rig.Board.Complete(rig.Client.ReadSettingsAsync()));
        Assert.Contains(
            "did not answer", Assert.Throws<TimeoutException>(rig.Connect).Message, StringComparison.Ordinal);
    }

    [Fact]
    public void A_handler_that_throws_loses_nothing()
    {
        Rig rig = new Rig(Rig.Hasty()).Run(60);
        rig.Client.LiveWindow += _ => throw new InvalidOperationException();
        _ = rig.Client.StayConnectedAsync();

        int failures = Enumerable.Range(0, 40).Count(_ => Record.Exception(() => rig.Run(1)) is not null);
        rig.Settle();

        Assert.True(failures >= 3);
        Assert.True(rig.Ledger.IsExact);
    }

    [Fact]
    public void Staying_connected_ends_with_the_client()
    {
        var rig = new Rig(Rig.Hasty());
        Task staying = rig.Client.StayConnectedAsync();

        rig.Run(3).OpenApp();
        rig.Run(3);

        Assert.True(staying.IsCompletedSuccessfully);
        Assert.False(rig.Phone.IsConnected);
    }

    [Fact]
    public async Task A_checkpoint_of_version_1_resumes_at_its_place()
    {
        // The recording, 300 beats, 20 windows, 1 event; one moment on both clocks; one event seen.
        string checkpoint = Convert.ToBase64String(Convert.FromHexString(
            "01" + "443322112C0100001400000001000000" + "01" + "0000000000000000007C91789B01000064000000"
            + "01" + "4433221100000000"));
        var patch = new ScriptedPatch();
        await using var client = new PatchClient(
            patch, _ => Task.CompletedTask, checkpoint, new VirtualTime(new VirtualClock()));

        await client.ConnectAsync();

        Assert.Equal("010202443322112C0100001400000001000000", Convert.ToHexString(patch.Commands[1]));
    }

    [Theory]
    [InlineData("")]
    [InlineData("not base64")]
    [InlineData("AQID")]
    [InlineData("AgAAAAAAAAAAAAAAAAAAAAAAAA==")]
    public void A_damaged_or_newer_checkpoint_is_refused(string checkpoint) =>
        Assert.Throws<FormatException>(() => new PatchClient(new ScriptedPatch(), _ => Task.CompletedTask, checkpoint));
}

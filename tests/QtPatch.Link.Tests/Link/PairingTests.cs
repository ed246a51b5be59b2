namespace QtPatch.Link.Tests;

public class PairingTests
{
    [Fact]
    public void An_unpaired_phone_after_a_paired_one_receives_and_changes_nothing()
    {
        Rig rig = new Rig(Rig.Hasty()).Connect().RaiseAlerts();
        rig.Board.Complete(rig.Client.StartWaveformAsync());
        byte[] recordingId = BitConverter.GetBytes(rig.Client.Status.RecordingId);
        int changes = rig.Board.Flash.Changes;
        rig.Run(1).Disconnect();

        var stranger = new RawPhone(rig.Board, pairs: false);
        stranger.Send(Opcode.SetTime, new byte[6]);
        stranger.Send(Opcode.Resume, [.. recordingId, .. new byte[12]]);
        stranger.Send(Opcode.WriteSettings, (byte)SettingKey.Sex, 2, 0);
        stranger.Send(Opcode.SetBaseline, 0, 0);
        stranger.Send(Opcode.Erase, recordingId);
        stranger.Send(Opcode.ForgetPhones);
        rig.Board.Battery.Millivolts = 3800;
        rig.Run(30).Board.Complete(stranger.Phone.DisconnectAsync());

        Assert.Empty(stranger.Notifications);
        Assert.Equal(changes, rig.Board.Flash.Changes);
        rig.Phone.Passkey = -1;
        rig.Connect().Settle();
        Assert.True(rig.Ledger.IsExact);
        Assert.Equal(Alerts.LongQtc | Alerts.QtcRise, rig.Client.Status.ActiveAlerts);
    }

    [Fact]
    public void A_change_of_phones_between_two_turns_leaks_nothing()
    {
        Rig rig = new Rig(Rig.Hasty()).Run(120).Connect().Run(0.5);
        var stranger = new VirtualPhone(rig.Board.Radio) { Passkey = null };
        int heard = 0;
        stranger.Notified += (_, _) => heard++;
        Assert.True(rig.Client.Status.WaitingEntries > 50);

        rig.Board.Radio.Disconnect();
        Assert.True(rig.Board.Radio.TryConnect(stranger));
        rig.Run(5);

        Assert.Equal(0, heard);
    }

    [Fact]
    public void Each_patch_makes_its_own_passkey_shows_it_and_keeps_it()
    {
        VirtualBoard[] boards = [.. Enumerable.Range(1, 5).Select(seed => new Rig(Rig.Hasty(), seed).Board)];
        int passkey = boards[0].Radio.Passkey;

        boards[0].Restart();

        Assert.Equal(5, boards.Select(board => board.Radio.Passkey).Distinct().Count());
        Assert.Equal(passkey, boards[0].Radio.Passkey);
        Assert.Equal($"QtPatch passkey: {passkey:000000}", boards[0].System.Console[0]);
    }

    [Fact]
    public void Repeated_failures_shut_pairing_for_ever_longer_but_not_to_a_bonded_phone()
    {
        Rig rig = new Rig(Rig.Hasty()).Connect();
        rig.Disconnect();
        int right = rig.Board.Radio.Passkey;
        bool Pairs(int passkey)
        {
            var phone = new VirtualPhone(rig.Board.Radio) { Passkey = passkey };
            Task attempt = phone.ConnectAsync(CancellationToken.None);
            rig.Run(0.5);
            phone.DisconnectAsync();
            return attempt.IsCompletedSuccessfully;
        }

        Assert.Equal([false, false, true], [Pairs(right + 1), Pairs(right + 2), Pairs(right)]);
        foreach (int lockSeconds in new[] { 30, 60, 120 })
        {
            Assert.False(Pairs(right + 3));
            rig.Connect().Disconnect();
            rig.Run(lockSeconds - 4);
            Assert.False(Pairs(right));
            rig.Run(5);
        }

        Assert.True(Pairs(right));
    }

    [Theory]
    [InlineData(1, 23, true)]
    [InlineData(2, 23, true)]
    [InlineData(1, 24, false)]
    [InlineData(2, 24, false)]
    [InlineData(9, 24, false)]
    public void A_quiet_day_clears_any_number_of_failures(int failures, int quietHours, bool isLocked)
    {
        const long HourMs = 3_600_000;
        var guard = new PairingGuard();
        for (int hours = 1; hours <= failures; hours++)
        {
            guard.Tick(2 * hours * HourMs);
            guard.OnFailure();
        }

        guard.Tick(((2 * failures) + quietHours) * HourMs);
        guard.OnFailure();
        guard.OnFailure();

        Assert.Equal(isLocked, guard.IsLocked);
    }

    [Fact]
    public void A_bonded_phone_gets_in_when_its_connection_is_announced_after_its_authentication()
    {
        Rig rig = new Rig(Rig.Hasty()).Connect();
        rig.Disconnect();
        rig.Board.Radio.AnnouncesLate = true;

        rig.Connect().Run(60);

        Assert.Equal((true, 1, 0), (rig.Client.IsConnected, rig.Phone.PasskeysTyped, rig.Board.Radio.Restarts));
    }

    [Fact]
    public void After_the_phone_has_changed_its_address_the_passkey_link_needs_somebody_to_type()
    {
        Rig rig = new Rig(Rig.Hasty()).Connect();
        rig.Disconnect();
        rig.Phone.ChangeAddress();
        rig.Phone.IsAttended = false;

        Assert.Throws<PairingException>(() => rig.Board.Complete(rig.Client.StayConnectedAsync()));
    }

    [Fact]
    public void A_forgotten_phone_needs_the_passkey_again_and_the_client_stops_trying()
    {
        Rig rig = new Rig(Rig.Hasty()).Connect();
        rig.Board.Complete(rig.Client.ForgetPhonesAsync());
        rig.Disconnect();
        rig.Phone.Passkey = -1;

        Assert.Throws<PairingException>(() => rig.Board.Complete(rig.Client.StayConnectedAsync()));
    }
}

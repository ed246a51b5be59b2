namespace QtPatch.Link.Tests;

public class KeyManagementTests
{
    private readonly Rig _rig = new Rig(Rig.Hasty()).UseKey();

    private VirtualBoard Board => _rig.Board;

    [Fact]
    public void Each_patch_makes_its_own_key_and_keeps_it_through_an_erase_and_a_restart()
    {
        PatchKey key = Board.Key;
        Board.Complete(_rig.Connect().Client.EraseAsync());
        Board.Restart();

        Assert.Equal($"QtPatch key: {key.Text}", Board.System.Console[^1]);
        Assert.Distinct(Enumerable.Range(1, 5).Select(seed => new Rig(Rig.Hasty(), seed).Board.Key));
    }

    [Fact]
    public void An_upgraded_patch_gets_a_key_and_keeps_its_passkey_and_every_file()
    {
        Board.Flash.Files.Clear();
        Dictionary<string, byte[]> released = DocExamples.In("storage.md");
        foreach (string name in new[] { "passkey.0", "settings.0", "events.0", "trend.0" })
        {
            Board.Flash.Files[name] = released[name];
        }

        Dictionary<string, byte[]> before = Board.Flash.Files.ToDictionary(file => file.Key, file => file.Value[..]);
        Board.Restart();
        _rig.UseKey().Connect();

        Assert.Equal(242875, Board.Radio.Passkey);
        Assert.All(before, file => Assert.Equal(file.Value, Board.Flash.Files[file.Key][..file.Value.Length]));
        Assert.Equal(480, Board.Complete(_rig.Client.ReadSettingsAsync()).Ecg.AlertQtcMs);
        Assert.True(Board.Complete(_rig.Client.ReadPasskeyLinkAsync()));
    }

    [Theory]
    [InlineData("key.0")]
    [InlineData("key.1")]
    public void A_new_key_shuts_out_the_old_one_and_the_bonds_also_if_a_file_is_then_damaged(string damaged)
    {
        (PatchKey oldKey, PatchKey newKey) = (Board.Key, PatchKey.Generate());
        VirtualPhone bonded = new RawPhone(Board).Phone;
        Board.Complete(bonded.DisconnectAsync());
        bonded.IsAttended = false;

        Board.Complete(_rig.Connect().Client.ReplaceKeyAsync(newKey));
        Assert.True(_rig.Run(15).Client.IsConnected);
        _rig.Disconnect();
        _rig.Connect().Disconnect();
        Assert.Throws<PairingException>(() => Board.Complete(bonded.ConnectAsync(CancellationToken.None)));
        Board.Flash.Files[damaged][8] ^= 1;
        Board.Restart();

        Assert.Equal((newKey, newKey), (_rig.Client.Key, Board.Key));
        Assert.Throws<PairingException>(_rig.UseKey(oldKey).Connect);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void When_no_answer_comes_the_next_connection_shows_which_key_the_patch_has(bool hasArrived)
    {
        var relay = new Relay(_rig.Phone);
        (PatchKey oldKey, PatchKey newKey) = (Board.Key, PatchKey.Generate());
        _rig.UseKey(transport: relay).Connect().Run(1);
        relay.ToPatch = packet => hasArrived ? [packet] : [];
        relay.ToPhone = _ => [];

        Assert.Throws<TimeoutException>(() => Board.Complete(_rig.Client.ReplaceKeyAsync(newKey)));
        _rig.Disconnect();
        Assert.Throws<IOException>(() => Board.Complete(_rig.Client.ReplaceKeyAsync(PatchKey.Generate())));
        relay.ToPatch = packet => [packet];
        relay.ToPhone = packet => [packet];

        Assert.Equal(hasArrived ? newKey : oldKey, _rig.Connect().Client.Key);
    }

    [Fact]
    public void A_power_cut_at_any_byte_leaves_the_old_key_or_the_new_in_both_files()
    {
        (PatchKey oldKey, PatchKey newKey) = (Board.Key, PatchKey.Generate());
        List<PatchKey> keys = [];
        for (int step = 0; step < 52; step++)
        {
            Rig rig = new Rig(Rig.Hasty()).UseKey().Connect();
            rig.Board.Flash.StepsUntilPowerCut = step;
            Assert.Throws<PowerCutException>(() => rig.Board.Complete(rig.Client.ReplaceKeyAsync(newKey)));
            rig.Board.Restart();
            keys.Add(rig.Board.Key);

            // That start has mended the spare copy.
            rig.Board.Flash.Files["key.0"][8] ^= 1;
            rig.Board.Restart();
            Assert.Equal(keys[^1], rig.Board.Key);
        }

        Assert.Equal([oldKey, newKey], keys.Distinct());
    }

    [Fact]
    public void A_key_that_cannot_be_stored_is_refused_and_the_old_one_stays()
    {
        _rig.Connect();
        Board.Flash.IsReadOnly = true;

        AssertRefused(CommandError.StorageFailed, _rig.Client.ReplaceKeyAsync(PatchKey.Generate()));

        _rig.Disconnect();
        Assert.Equal(Board.Key, _rig.Connect().Client.Key);
    }

    [Fact]
    public void With_the_passkey_link_off_the_right_passkey_fails_also_after_a_restart_until_it_is_on_again()
    {
        Board.Complete(_rig.Connect().Client.SetPasskeyLinkAsync(false));
        _rig.Disconnect();
        Assert.Throws<PairingException>(() => new RawPhone(Board));
        Board.Restart();
        Assert.Throws<PairingException>(() => new RawPhone(Board));
        Assert.False(Board.Complete(_rig.Connect().Client.ReadPasskeyLinkAsync()));

        Board.Complete(_rig.Client.SetPasskeyLinkAsync(true));
        _rig.Disconnect();

        Assert.Single(new RawPhone(Board).Send(Opcode.ReadSettings));
    }

    [Fact]
    public void Two_damaged_key_files_give_a_new_key_and_do_not_let_the_passkey_back_in()
    {
        PatchKey oldKey = Board.Key;
        Board.Complete(_rig.Connect().Client.SetPasskeyLinkAsync(false));
        Board.Flash.Files["key.0"][8] ^= 1;
        Board.Flash.Files["key.1"][8] ^= 1;

        Board.Restart();

        Assert.NotEqual(oldKey, Board.Key);
        Assert.Throws<PairingException>(() => new RawPhone(Board));
        Assert.False(Board.Complete(_rig.UseKey().Connect().Client.ReadPasskeyLinkAsync()));
    }

    [Fact]
    public void The_passkey_can_neither_replace_the_key_nor_turn_its_own_link_off()
    {
        var paired = new RawPhone(Board);
        int changes = Board.Flash.Changes;

        Assert.Equal([1, (byte)CommandError.NeedsKey], paired.Send(Opcode.ReplaceKey, new byte[16]).Single());
        Assert.Equal([2, (byte)CommandError.NeedsKey], paired.Send(Opcode.SetPasskeyLink, 0).Single());
        Assert.Equal(changes, Board.Flash.Changes);
    }

    [Fact]
    public void A_board_that_gives_no_cryptography_has_the_passkey_link_alone()
    {
        Board.Crypto = null;
        Board.Restart();

        Assert.Throws<PairingException>(_rig.Connect);
        Assert.Single(new RawPhone(Board).Send(Opcode.ReadSettings));
    }

    private void AssertRefused(CommandError error, Task command) =>
        Assert.Equal(error, Assert.Throws<PatchException>(() => Board.Complete(command)).Error);
}

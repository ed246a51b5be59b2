using static QtPatch.Hal.RadioEvent;

namespace QtPatch.Hal.Esp32.Tests;

public class RadioTests
{
    private const int Passkey = 123456;
    private const string Records = "f0000002-0000-4000-8000-000000000000";
    private const string Commands = "f0000003-0000-4000-8000-000000000000";
    private const string Version = "f0000004-0000-4000-8000-000000000000";
    private const string KeyedRecords = "f0000005-0000-4000-8000-000000000000";
    private const string KeyedCommands = "f0000006-0000-4000-8000-000000000000";

    private static readonly RadioProfile Profile = new()
    {
        Name = "QtPatch",
        FirmwareVersion = "1.2.3",
        Passkey = Passkey,
        ServiceUuid = "f0000001-0000-4000-8000-000000000000",
        RecordsUuid = Records,
        CommandsUuid = Commands,
        VersionUuid = Version,
        Version = 7,
        KeyedRecordsUuid = KeyedRecords,
        KeyedCommandsUuid = KeyedCommands,
    };

    private readonly FakePhone _phone = new();
    private readonly Esp32Radio _radio;

    public RadioTests()
    {
        _ = new WiredEsp32();
        _radio = new Esp32Radio();
        _radio.Start(Profile);
        _phone.Connect();
    }

    [Fact]
    public void A_phone_with_the_passkey_commands_and_hears()
    {
        _phone.Pair(Passkey);
        _phone.Subscribe(Records);
        Assert.True(_phone.Write(Commands, [1, 2, 3]));

        Assert.Equal([Connected, Authenticated, Command], Events());
        var command = new byte[2];
        Assert.Equal(3, _radio.ReadCommand(command));
        Assert.Equal([1, 2], command);
        Assert.True(_radio.Notify(RadioChannel.Records, [4, 5, 6], 2));
        Assert.Equal([[4, 5]], _phone.Receive(Records));
    }

    [Fact]
    public void Only_the_name_and_version_can_be_read_before_pairing()
    {
        _radio.SetBatteryPercent(80);
        Assert.Equal("QtPatch"u8.ToArray(), _phone.Read("2A24"));
        Assert.Equal("1.2.3"u8.ToArray(), _phone.Read("2A26"));
        Assert.Null(_phone.Read(Version));
        Assert.Null(_phone.Read("2A19"));
        Assert.False(_phone.Write(Commands, [1]));

        _phone.Pair(Passkey);
        Assert.Equal([7], _phone.Read(Version));
        Assert.Equal([80], _phone.Read("2A19"));
    }

    [Fact]
    public void A_wrong_passkey_none_at_all_and_a_right_one_during_back_off_all_fail()
    {
        _phone.Pair(Passkey + 1);
        _phone.PairWithoutPasskey();
        _radio.AllowPairing(false);
        _phone.Pair(Passkey);

        Assert.Equal([Connected, PairingFailed, PairingFailed, PairingFailed], Events());
    }

    [Fact]
    public void A_bond_works_during_back_off_until_it_is_forgotten()
    {
        _phone.Pair(Passkey);
        _radio.AllowPairing(false);
        Reconnect();
        _phone.UseBond();
        Assert.Equal(Authenticated, Events()[^1]);

        _radio.ForgetPhones();
        Reconnect();
        _phone.UseBond();
        Assert.Equal(PairingFailed, Events()[^1]);
    }

    [Fact]
    public void A_stranger_who_follows_a_paired_phone_hears_nothing_even_before_the_loop_polls()
    {
        _phone.Pair(Passkey);
        Reconnect();
        _phone.Subscribe("2A37");

        Assert.False(_radio.Notify(RadioChannel.HeartRate, [0, 60], 2));
        Assert.Empty(_phone.Receive("2A37"));
    }

    [Fact]
    public void The_payload_follows_the_MTU_of_this_connection_and_nothing_is_cut_short()
    {
        _phone.ExchangeMtu(256);
        Assert.Equal(253, _radio.PayloadBytes);

        Reconnect();
        _phone.Pair(Passkey);
        _phone.Subscribe(Records);
        Assert.Equal(20, _radio.PayloadBytes);
        Assert.False(_radio.Notify(RadioChannel.Records, new byte[21], 21));
        Assert.Empty(_phone.Receive(Records));
    }

    [Fact]
    public void A_notification_that_finds_no_buffer_is_reported()
    {
        _phone.Pair(Passkey);
        _phone.Subscribe(Records);

        var accepted = Enumerable.Range(0, 20).Count(_ => _radio.Notify(RadioChannel.Records, [1], 1));

        Assert.Equal(12, accepted);
        Assert.Equal(12, _phone.Receive(Records).Length);
    }

    [Fact]
    public void A_full_inbox_refuses_commands_but_never_hides_the_end_of_the_connection()
    {
        _phone.Pair(Passkey);
        var accepted = Enumerable.Range(0, 30).Count(_ => _phone.Write(Commands, [1]));
        for (var i = 0; i < 30; i++)
        {
            Reconnect();
        }

        _phone.Disconnect();

        var events = Events();
        Assert.InRange(accepted, 1, 29);
        Assert.Equal(accepted, events.Count(next => next == Command));
        Assert.Equal(Disconnected, events[^1]);
    }

    [Fact]
    public void The_radio_stops_and_starts_for_a_week_of_interval_mode()
    {
        _phone.Pair(Passkey);
        for (var i = 0; i < 7 * 96; i++)
        {
            _radio.Stop();
            Assert.Null(_phone.AdvertisedName);
            _radio.Start(Profile);
        }

        Assert.Equal("QtPatch", _phone.AdvertisedName);
        Assert.Empty(Events());
        Assert.False(_radio.Notify(RadioChannel.Records, [1], 1));
    }

    [Fact]
    public void The_keyed_characteristics_need_no_pairing_and_open_no_others()
    {
        _phone.Subscribe(KeyedRecords);
        _phone.Subscribe(Records);
        Assert.True(_phone.Write(KeyedCommands, [1, 2]));

        Assert.Equal([Connected, KeyedCommand], Events());
        Assert.True(_radio.Notify(RadioChannel.KeyedRecords, [3], 1));
        Assert.False(_radio.Notify(RadioChannel.Records, [4], 1));
        Assert.Equal([[3]], _phone.Receive(KeyedRecords));
    }

    [Fact]
    public void Authentication_and_the_MTU_count_when_they_come_before_the_connection_is_announced()
    {
        _phone.Pair(Passkey);
        _phone.Disconnect();

        _phone.BeginConnecting();
        _phone.ExchangeMtu(185);
        _phone.UseBond();
        _phone.FinishConnecting();
        _phone.Subscribe(Records);

        Assert.Equal([Disconnected, Authenticated, Connected], Events()[2..]);
        Assert.True(_radio.Notify(RadioChannel.Records, new byte[182], 182));
        Assert.Equal(182, Assert.Single(_phone.Receive(Records)).Length);
    }

    [Fact]
    public void A_connection_that_failed_half_way_is_found_and_a_restart_leaves_nothing_of_it()
    {
        _phone.Disconnect();
        _phone.BeginConnecting();
        _phone.ExchangeMtu(185);
        Assert.Null(_phone.AdvertisedName);

        Assert.False(_radio.CheckAdvertising());
        _radio.Start(Profile);

        Assert.Equal(("QtPatch", 20), (_phone.AdvertisedName, _radio.PayloadBytes));
    }

    [Fact]
    public void Checking_the_advertising_keeps_the_bond_and_stops_before_it_has_leaked_much()
    {
        _phone.Pair(Passkey);
        _phone.Disconnect();

        var passed = Enumerable.Range(0, 5000).Count(_ => _radio.CheckAdvertising());

        Assert.Equal((1000, 30_000), (passed, _phone.LeakedBytes));
        _phone.Connect();
        _phone.UseBond();
        Assert.Equal(Authenticated, Events()[^1]);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_bond_outlives_neither_the_phones_address_nor_a_restart(bool changesAddress)
    {
        _phone.Pair(Passkey);
        _phone.Disconnect();
        if (changesAddress)
        {
            _phone.ChangeAddress();
        }
        else
        {
            _radio.Start(Profile);
        }

        _phone.Connect();
        _phone.UseBond();

        Assert.Equal(PairingFailed, Events()[^1]);
    }

    [Fact]
    public void A_lucky_guess_during_back_off_gets_neither_in_nor_a_bond()
    {
        _radio.AllowPairing(false);
        _phone.Pair(FakePhone.LuckyGuess);
        Assert.False(_radio.Notify(RadioChannel.Records, [1], 1));
        Reconnect();
        _phone.UseBond();

        Assert.DoesNotContain(Authenticated, Events());
    }

    private void Reconnect()
    {
        _phone.Disconnect();
        _phone.Connect();
    }

    private RadioEvent[] Events() => [.. Enumerable.Range(0, 100).Select(_ => _radio.Poll()).TakeWhile(e => e != None)];
}

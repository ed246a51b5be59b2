namespace QtPatch.Link.Tests;

/// <summary>Without the key, nobody gets data or changes anything, whatever they have recorded or altered.</summary>
public class SecrecyTests
{
    private readonly Rig _rig = new(Rig.Hasty());
    private readonly Relay _relay;

    public SecrecyTests()
    {
        _relay = new Relay(_rig.Phone);
        _rig.UseKey(transport: _relay);
    }

    private int BaselineQtcMs => _rig.Patch.Monitor.BaselineQtcMs;

    [Fact]
    public void Nothing_that_the_two_ends_tell_each_other_shows_on_the_air()
    {
        var link = new KeyedTransportAdapter(_relay, _rig.Board.Key, _rig.Board.Time);
        List<byte[]> frames = [];
        link.Received += frames.Add;
        var client = new PatchClient(link, _ => Task.CompletedTask, time: _rig.Board.Time);
        _rig.Board.Complete(client.ConnectAsync());
        _rig.Board.Complete(client.StartWaveformAsync());
        _rig.RaiseAlerts();

        // The recording's id is in every status, entry and acknowledgement.
        byte[] recordingId = BitConverter.GetBytes(client.Status.RecordingId);
        byte[] air = [.. _relay.Notifications.Concat(_relay.Writes).SelectMany(packet => packet)];
        Assert.True(frames.Count(frame => frame.AsSpan().IndexOf(recordingId) >= 0) > 100);
        Assert.Equal(-1, air.AsSpan().IndexOf(recordingId));
        Assert.DoesNotContain(frames, frame => frame.Length > 9 && air.AsSpan().IndexOf(frame.AsSpan(3, 6)) >= 0);

        // So the standard services, which cannot be sealed, have said nothing either.
        Assert.Equal(frames.Count + 1, _relay.Notifications.Count);
        Assert.All(_relay.Notifications.Concat(_relay.Writes), packet => Assert.InRange(packet.Length, 1, 20));
    }

    [Fact]
    public void A_wrong_key_gets_the_challenge_and_no_more_and_the_client_stops_trying()
    {
        _rig.UseKey(PatchKey.Generate(), _relay);

        Assert.Throws<PairingException>(() => _rig.Board.Complete(_rig.Client.StayConnectedAsync()));

        Assert.All(_relay.Notifications, packet => Assert.Equal(Packet.Challenge, packet[0]));
        Assert.All(_relay.Writes, packet => Assert.Equal(Packet.Hello, packet[0]));
        Assert.False(_rig.Phone.IsConnected);
    }

    [Fact]
    public void A_command_that_is_sealed_with_a_wrong_key_or_not_at_all_is_neither_obeyed_nor_answered()
    {
        byte[] hello = [Packet.Hello, .. new byte[Packet.PhoneNonceBytes]];
        byte[] setBaseline = [1, 1, (byte)Opcode.SetBaseline, 44, 1];
        byte[] Sealed(PatchKey key)
        {
            byte[] packet = new byte[Command.MaxBytes];
            var session = new KeyedSession(new PortableCrypto());
            session.Derive(key.Bytes, hello, _relay.Notifications[0]);
            return packet[..session.Commands.Seal(setBaseline, 1, 4, packet)];
        }

        _rig.Board.Complete(_relay.ConnectKeyedAsync(CancellationToken.None));
        Write(hello);
        Write(Sealed(PatchKey.Generate()), setBaseline);
        _rig.Board.Radio.Write(setBaseline);
        _rig.Run(3);
        Assert.Equal((1, Measure.Absent), (_relay.Notifications.Count, BaselineQtcMs));

        Write(Sealed(_rig.Board.Key));
        Assert.Equal(300, BaselineQtcMs);
    }

    [Theory]
    [InlineData("the same connection")]
    [InlineData("a new connection")]
    [InlineData("a restart")]
    public void A_recorded_session_played_to_the_patch_again_changes_nothing(string after)
    {
        _rig.Board.Complete(_rig.Connect().Client.SetBaselineAsync(300));
        byte[][] recorded = [.. _relay.Writes];
        _rig.Board.Complete(_rig.Client.SetBaselineAsync(420));
        _rig.Run(3);
        if (after == "a restart")
        {
            _rig.Board.Restart();
        }

        if (after != "the same connection")
        {
            _rig.Disconnect();
            _rig.Board.Complete(_relay.ConnectKeyedAsync(CancellationToken.None));
        }

        _relay.Notifications.Clear();
        Write(recorded);
        _rig.Run(3);

        Assert.Equal(420, BaselineQtcMs);
        Assert.Equal(after == "the same connection", _rig.Client.IsConnected);
        Assert.Equal(after == "the same connection", _relay.Notifications.Any(packet => packet[0] >= Packet.Sealed));
    }

    [Fact]
    public void A_recorded_session_played_to_the_phone_again_shows_nothing()
    {
        _rig.Connect().Run(3).Disconnect();
        byte[][] recorded = [.. _relay.Notifications];
        int statuses = 0;
        _rig.Client.StatusReceived += _ => statuses++;

        _relay.ToPhone = _ => recorded;

        Assert.Throws<PairingException>(_rig.Connect);
        Assert.Equal(0, statuses);
    }

    [Fact]
    public void Commands_that_are_changed_or_held_back_until_after_a_later_one_change_nothing()
    {
        _rig.Connect().Run(1);
        List<byte[]> heldBack = [];
        _relay.ToPatch = packet =>
        {
            heldBack.Add(packet);
            return [];
        };
        Assert.Throws<TimeoutException>(() => _rig.Board.Complete(_rig.Client.SetBaselineAsync(300)));
        foreach (byte[] packet in Enumerable.Range(0, heldBack[0].Length).Select(at => Flip(heldBack[0], at)))
        {
            _rig.Board.Radio.Write(packet, isKeyed: true);
            _rig.Run(0.3);
        }

        Assert.Equal(Measure.Absent, BaselineQtcMs);

        _relay.ToPatch = packet => [packet];
        _rig.Board.Complete(_rig.Run(1).Connect().Client.SetBaselineAsync(420));
        Write([.. heldBack]);

        Assert.Equal(420, BaselineQtcMs);
    }

    [Fact]
    public void A_late_command_of_the_same_session_is_refused()
    {
        _rig.Connect().Run(1);
        byte[] heldBack = null;
        _relay.ToPatch = packet =>
        {
            heldBack = packet;
            _relay.ToPatch = next => [next];
            return [];
        };
        _rig.Board.Complete(_rig.Client.SetBaselineAsync(300));
        _rig.Board.Complete(_rig.Client.SetBaselineAsync(420));

        Write(heldBack);

        Assert.Equal((420, true), (BaselineQtcMs, _rig.Client.IsConnected));
    }

    [Theory]
    [InlineData("changed")]
    [InlineData("doubled")]
    [InlineData("reordered")]
    [InlineData("reflected")]
    public void Meddling_with_every_tenth_frame_alters_nothing_that_is_stored(string meddling)
    {
        _ = _rig.Client.StayConnectedAsync();
        _relay.ToPhone = packet =>
        {
            if (_relay.Notifications.Count % 10 != 0)
            {
                return [packet];
            }

            if (meddling == "reflected")
            {
                _rig.Board.Radio.Write(packet, isKeyed: true);
            }

            return meddling switch
            {
                "changed" => [Flip(packet, _relay.Notifications.Count / 10 % packet.Length)],
                "doubled" => [packet, packet],
                "reordered" => [packet, _relay.Notifications[^3]],
                _ => [_relay.Writes[^1], packet],
            };
        };

        _rig.Run(60);
        _relay.ToPhone = packet => [packet];
        _rig.Run(5).Settle();

        Assert.True(_rig.Ledger.IsExact);
        Assert.InRange(_rig.Beats.Count, 60, 90);
    }

    [Fact]
    public void A_forger_of_frames_gets_sixteen_guesses_in_a_session()
    {
        _rig.Connect();
        int guesses = 0;
        for (; _rig.Client.IsConnected && guesses < 100; guesses++)
        {
            _relay.Deliver([(byte)(Packet.Sealed | guesses), .. new byte[19]]);
        }

        Assert.Equal(16, guesses);
    }

    [Fact]
    public void Packets_of_an_unknown_kind_are_not_taken_for_forgeries()
    {
        _rig.Connect();
        for (byte kind = 0; kind < Packet.Sealed; kind++)
        {
            _relay.Deliver([kind, .. new byte[19]]);
        }

        Assert.True(_rig.Client.IsConnected);
    }

    [Fact]
    public void Random_writes_disturb_neither_the_patch_nor_the_session()
    {
        var random = new Random(1);
        _rig.Connect().Run(50);
        int changes = _rig.Board.Flash.Changes;
        for (int i = 0; i < 600; i++)
        {
            byte[] write = new byte[random.Next(24)];
            random.NextBytes(write);
            if (write.Length > 0 && i % 2 == 0)
            {
                write[0] = (byte)random.Next(6);
            }

            _rig.Board.Radio.Write(write, isKeyed: true);
            _rig.Run(0.3);
        }

        _rig.Settle();
        Assert.Equal((true, true, changes), (_rig.Client.IsConnected, _rig.Ledger.IsExact, _rig.Board.Flash.Changes));
    }

    [Fact]
    public void A_flood_of_writes_turns_the_radio_off_for_half_a_minute_and_loses_nothing()
    {
        _rig.Connect().Run(5);
        while (_rig.Board.Radio.IsOn && _rig.Board.Elapsed.TotalSeconds < 10)
        {
            _rig.Board.Radio.Write(new byte[20], isKeyed: true);
            _rig.Run(0.02);
        }

        Assert.InRange(_rig.RunUntil(() => _rig.Board.Radio.IsOn, 40), 28, 31);
        _rig.Connect().Settle();
        Assert.True(_rig.Ledger.IsExact);
    }

    private static byte[] Flip(byte[] packet, int at) =>
        [.. packet[..at], (byte)(packet[at] ^ 1), .. packet[(at + 1)..]];

    private void Write(params byte[][] packets)
    {
        foreach (byte[] packet in packets)
        {
            _rig.Board.Complete(_rig.Phone.WriteAsync(packet));
            _rig.Run(0.3);
        }
    }
}

namespace QtPatch.Link.Tests;

/// <summary>A phone that has the key gets back in by itself, whatever the stack or a stranger does.</summary>
public class StayingPairedTests
{
    private readonly Rig _rig = new Rig(Rig.Hasty()).UseKey();

    private VirtualRadio Radio => _rig.Board.Radio;

    [Theory]
    [InlineData(23, false)]
    [InlineData(23, true)]
    [InlineData(247, true)]
    public void The_key_gets_in_within_two_seconds_whatever_the_MTU_and_the_order_of_events(int mtu, bool isLate)
    {
        (_rig.Phone.Mtu, Radio.AnnouncesLate) = (mtu, isLate);
        _rig.Run(30);
        _ = _rig.Client.StayConnectedAsync();

        _rig.RunUntil(() => _rig.Client.IsConnected, limitSeconds: 2);
        _rig.Run(60).Settle();

        Assert.Equal((true, 0), (_rig.Ledger.IsExact, Radio.Restarts));
    }

    [Fact]
    public void A_lost_challenge_is_asked_for_again_and_a_late_one_still_counts()
    {
        var relay = new Relay(_rig.Phone);
        relay.ToPhone = packet => relay.Notifications.Count switch
        {
            1 or 2 => [],
            3 => [relay.Notifications[0], packet],
            _ => [packet],
        };

        _rig.UseKey(transport: relay).Connect();

        Assert.Equal(3, relay.Writes.Count(packet => packet[0] == Packet.Hello));
    }

    [Fact]
    public void An_app_that_starts_again_on_a_connection_which_the_phone_has_kept_gets_a_new_session()
    {
        _rig.UseKey(transport: new KeptConnection(_rig.Phone)).Connect().Run(10).OpenApp();

        _rig.Connect().Settle();

        Assert.True(_rig.Ledger.IsExact);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Advertising_comes_back_after_a_connection_that_failed_half_way(bool isBonded)
    {
        _rig.Connect();
        if (isBonded)
        {
            Radio.TryPair(_rig.Phone, Radio.Passkey);
        }

        _rig.Run(2).Disconnect();
        Radio.FailsNextConnection = true;
        _ = _rig.Client.StayConnectedAsync();
        Assert.False(_rig.Run(5).Board.Radio.IsAdvertising);

        _rig.RunUntil(() => _rig.Client.IsConnected, limitSeconds: isBonded ? 40 : 20);
        Assert.Equal(1, Radio.Restarts);
    }

    [Fact]
    public void A_new_alert_makes_a_patch_that_has_been_alone_check_its_advertising()
    {
        _rig.Run(125);
        Radio.ResetController();
        _ = _rig.Client.StayConnectedAsync();

        _rig.State = _rig.State with { QtcMs = 530 };
        _rig.RunUntil(() => _rig.Ledger.Alerts.Measured > 0, 100);

        _rig.RunUntil(() => _rig.Client.IsConnected, limitSeconds: 6);
    }

    [Fact]
    public void A_patch_that_is_alone_and_advertising_never_restarts_its_radio() =>
        Assert.Equal(0, _rig.Run(300).Board.Radio.Restarts);

    [Fact]
    public void A_stranger_who_keeps_saying_hello_is_thrown_out_after_40_seconds()
    {
        var stranger = new VirtualPhone(Radio);
        _rig.Board.Complete(stranger.ConnectKeyedAsync(CancellationToken.None));
        _ = _rig.Client.StayConnectedAsync();
        for (byte second = 0; second < 39; second++)
        {
            Radio.Write([Packet.Hello, second, .. new byte[15]], isKeyed: true);
            _rig.Run(1);
        }

        Assert.True(stranger.IsConnected);
        _rig.RunUntil(() => _rig.Client.IsConnected, limitSeconds: 8);
    }

    [Fact]
    public void A_session_whose_phone_has_gone_quiet_ends_after_two_minutes()
    {
        _rig.UseKey(transport: new KeptConnection(_rig.Phone)).Connect().Disconnect();

        Assert.InRange(_rig.RunUntil(() => !_rig.Phone.IsConnected, 130), 118, 130);
    }

    [Fact]
    public void A_client_that_has_nothing_to_acknowledge_keeps_its_session()
    {
        _rig.IsStoreFull = true;

        Assert.True(_rig.Connect().Run(300).Client.IsConnected);
    }

    [Fact]
    public void A_failed_pairing_or_a_locked_passkey_does_not_touch_the_keyed_link()
    {
        _rig.Connect();
        for (int attempt = 0; attempt < 5; attempt++)
        {
            Radio.TryPair(_rig.Phone, typedPasskey: null);
        }

        Assert.True(_rig.Run(15).Client.IsConnected);
        _rig.Disconnect();
        Assert.True(_rig.Connect().Client.IsConnected);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Somebody_who_poses_as_the_patch_for_a_moment_does_not_end_the_reconnecting(bool isAppNew)
    {
        var relay = new Relay(_rig.Phone);
        List<Exception> failures = [];
        _rig.UseKey(transport: relay).Connect().Run(10).Disconnect();
        if (isAppNew)
        {
            _rig.OpenApp();
        }

        _rig.Client.ConnectionFailed += failures.Add;

        relay.ToPhone = _ => [[Packet.Challenge, .. new byte[19]]];
        _ = _rig.Client.StayConnectedAsync();
        _rig.Run(5);
        relay.ToPhone = packet => [packet];

        Assert.IsType<PairingException>(Assert.Single(failures));
        _rig.RunUntil(() => _rig.Client.IsConnected, limitSeconds: 30);
    }

    /// <summary>A phone whose system keeps the link when the app lets go of it.</summary>
    private sealed class KeptConnection(VirtualPhone phone) : IKeyedTransport
    {
        public event Action<byte[]> Received
        {
            add => phone.Received += value;
            remove => phone.Received -= value;
        }

        public event Action Disconnected
        {
            add => phone.Disconnected += value;
            remove => phone.Disconnected -= value;
        }

        public Task ConnectKeyedAsync(CancellationToken cancellation) =>
            phone.IsConnected ? Task.CompletedTask : phone.ConnectKeyedAsync(cancellation);

        public Task WriteAsync(byte[] command) => phone.WriteAsync(command);

        public Task DisconnectAsync() => Task.CompletedTask;
    }
}

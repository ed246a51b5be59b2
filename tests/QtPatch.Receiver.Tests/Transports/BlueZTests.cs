namespace QtPatch.Receiver.Tests;

public sealed class BlueZTests : IDisposable
{
    private readonly PrivateBus _bus = new();
    private readonly ServedPatch _patch = new();

    [BusFact]
    public Task It_passes_the_trials_of_a_client() => ClientTrials.OnLoop(async () =>
    {
        using StandInBlueZ bluez = await StandInBlueZ.StartAsync(_bus, _patch);
        await Trials().RunAllAsync();
    });

    [BusFact]
    public Task Each_reason_for_having_no_Bluetooth_is_named() => ClientTrials.OnLoop(async () =>
    {
        using var scratch = new Scratch();
        await AssertNamedAsync("D-Bus does not answer", $"unix:path={scratch["none"]}");
        await AssertNamedAsync("BlueZ is not running", _bus.Address);
        using StandInBlueZ bluez = await StandInBlueZ.StartAsync(_bus, _patch);
        bluez.Fail("StartDiscovery", "NotReady");
        await AssertNamedAsync("switched off", _bus.Address);
        bluez.IsPowered = false;
        await AssertNamedAsync("switched off", _bus.Address);
        bluez.HasAdapter = false;
        await AssertNamedAsync("no Bluetooth adapter", _bus.Address);

        using var strict = new PrivateBus(forbidsBlueZ: true);
        using StandInBlueZ guarded = await StandInBlueZ.StartAsync(strict);
        await AssertNamedAsync("group bluetooth", strict.Address);
    });

    [BusFact]
    public Task An_error_at_any_step_fails_one_attempt_and_leaves_the_patch_free() => ClientTrials.OnLoop(async () =>
    {
        using StandInBlueZ bluez = await StandInBlueZ.StartAsync(_bus, _patch);
        await using PatchClient client = Trials().NewClient();
        string[] cases =
        [
            "SetDiscoveryFilter NotSupported", "StartDiscovery Failed", "StopDiscovery NotAuthorized", "Connect Failed",
            "Connect InProgress", "StartNotify NotPermitted", "StartNotify NotConnected", "WriteValue NotAuthorized",
        ];
        foreach (string[] words in cases.Select(one => one.Split(' ')))
        {
            bluez.Fail(words[0], words[1]);
            Assert.Contains(words[1], (await Assert.ThrowsAsync<IOException>(() => client.ConnectAsync())).Message);
            await Wait.UntilAsync(() => _patch.IsAdvertising);
        }

        await client.ConnectAsync();
        bluez.Fail("WriteValue", "InProgress", "Failed");
        Assert.Equal(1, (await client.ReadSettingsAsync()).Ecg.LeadCount);
    });

    [BusFact]
    public Task It_takes_over_a_killed_receivers_connection_and_outlasts_a_restart_of_BlueZ() =>
        ClientTrials.OnLoop(async () =>
        {
            StandInBlueZ bluez = await StandInBlueZ.StartAsync(_bus, _patch);
            await new BlueZTransport(_bus.Address).ConnectKeyedAsync(CancellationToken.None);
            Assert.False(_patch.IsAdvertising);
            await using PatchClient client = Trials().NewClient();
            await client.ConnectAsync();
            _ = client.StayConnectedAsync();

            bluez.Dispose();
            await Wait.UntilAsync(() => !client.IsConnected);
            using StandInBlueZ restarted = await StandInBlueZ.StartAsync(_bus, _patch);

            await Wait.UntilAsync(() => client.IsConnected);
            Assert.Equal(1, (await client.ReadSettingsAsync()).Ecg.LeadCount);
        });

    [BusFact]
    public Task A_neighbours_patch_gets_one_turn_or_with_an_address_none() => ClientTrials.OnLoop(async () =>
    {
        using var neighbour = new ServedPatch(seed: 2, speed: 1);
        using StandInBlueZ bluez = await StandInBlueZ.StartAsync(_bus, neighbour, _patch);
        await using PatchClient client = Trials().NewClient();
        await Assert.ThrowsAsync<PairingException>(() => client.ConnectAsync());
        for (int visit = 0; visit < 2; visit++)
        {
            await client.ConnectAsync();
            await client.DisconnectAsync();
        }

        await using PatchClient addressed = Trials("24:6f:28:00:00:02").NewClient();
        await addressed.ConnectAsync();
        Assert.True(addressed.IsConnected);
    });

    public void Dispose()
    {
        _patch.Dispose();
        _bus.Dispose();
    }

    private static async Task AssertNamedAsync(string cause, string busAddress)
    {
        Task connecting = new BlueZTransport(busAddress).ConnectKeyedAsync(CancellationToken.None);
        Assert.Contains(cause, (await Assert.ThrowsAsync<NoBluetoothException>(() => connecting)).Message);
    }

    private ClientTrials Trials(string address = null) => new(_patch, new BlueZTransport(_bus.Address, address));
}

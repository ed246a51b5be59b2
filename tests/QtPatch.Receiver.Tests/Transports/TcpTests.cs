using System.Net;
using System.Net.Sockets;

namespace QtPatch.Receiver.Tests;

public class TcpTests
{
    [Fact]
    public Task It_passes_the_trials_of_a_client() => ClientTrials.OnLoop(async () =>
    {
        using var patch = new ServedPatch();
        await new ClientTrials(patch, new TcpTransport(patch.Address)).RunAllAsync();
    });

    [Fact]
    public async Task The_framing_is_a_zero_and_then_a_length_before_each_packet_however_the_stream_is_cut()
    {
        using var patch = new ServedPatch();
        using var visitor = new TcpClient { NoDelay = true };
        await visitor.ConnectAsync(patch.Address.Host, patch.Address.Port);
        byte[] answer = new byte[22];

        foreach (byte one in (byte[])[17, 1, .. new byte[16]])
        {
            await visitor.GetStream().WriteAsync(new[] { one });
            await Task.Delay(3);
        }

        await visitor.GetStream().ReadExactlyAsync(answer);
        Assert.Equal([0, 20, 2], answer[..3]);
    }

    [Fact]
    public Task A_patch_at_full_speed_does_not_run_away_from_its_client() => ClientTrials.OnLoop(async () =>
    {
        using var patch = new ServedPatch(speed: 1e6);
        await using PatchClient client = new ClientTrials(patch, new TcpTransport(patch.Address)).NewClient();
        await client.ConnectAsync();
        long endMs = client.Status.TimeMs + (30 * 60_000);

        await Wait.UntilAsync(() => !(client.Status?.TimeMs < endMs));

        Assert.True(client.IsConnected);
    });

    [Fact]
    public async Task Another_kind_of_server_and_a_closed_port_are_named()
    {
        using var other = new TcpListener(IPAddress.Loopback, 0);
        other.Start();
        var transport = new TcpTransport(new DnsEndPoint("127.0.0.1", ((IPEndPoint)other.LocalEndpoint).Port));
        Task connecting = transport.ConnectKeyedAsync(CancellationToken.None);
        using Socket accepted = await other.AcceptSocketAsync();
        await accepted.SendAsync("SSH-2.0"u8.ToArray());
        Assert.Contains("Another kind of server", (await Assert.ThrowsAsync<IOException>(() => connecting)).Message);

        other.Stop();
        var closed = await Assert.ThrowsAsync<IOException>(() => transport.ConnectKeyedAsync(CancellationToken.None));
        Assert.StartsWith("No patch answers at 127.0.0.1:", closed.Message);
    }
}

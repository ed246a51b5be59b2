using System.Net;
using System.Net.Sockets;
using QtPatch.Client;

namespace QtPatch.Receiver;

/// <summary>The keyed link over TCP: to a virtual patch, or to a bridge that stands near a real one.</summary>
internal sealed class TcpTransport(DnsEndPoint address) : IKeyedTransport
{
    /// <summary>The other end keeps a connection waiting while the patch naps. This finds one that has died.</summary>
    private static readonly TimeSpan LongestWait = TimeSpan.FromSeconds(30);

    private Socket? _socket;

    public event Action<byte[]>? Received;

    public event Action? Disconnected;

    private string Name => $"{address.Host}:{address.Port}";

    public async Task ConnectKeyedAsync(CancellationToken cancellation)
    {
        await DisconnectAsync();
        using var wait = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        wait.CancelAfter(LongestWait);
        var socket = new Socket(SocketType.Stream, ProtocolType.Tcp) { NoDelay = true };
        try
        {
            await socket.ConnectAsync(address, wait.Token);
            await AwaitWelcomeAsync(socket, wait.Token);
            _socket = socket;
            _ = ListenAsync(socket);
        }
        catch (Exception failure)
        {
            socket.Dispose();
            cancellation.ThrowIfCancellationRequested();
            throw failure switch
            {
                OperationCanceledException => new IOException($"The patch at {Name} is asleep, busy or gone."),
                _ => new IOException($"No patch answers at {Name} ({failure.Message.TrimEnd('.')}).", failure),
            };
        }
    }

    public async Task WriteAsync(byte[] command)
    {
        try
        {
            Socket socket = _socket ?? throw new IOException("The patch is not connected.");
            await socket.SendAsync(TcpFraming.Wrap(command));
        }
        catch (Exception failure) when (failure is SocketException or ObjectDisposedException)
        {
            throw new IOException("The link to the patch has dropped.", failure);
        }
    }

    public Task DisconnectAsync()
    {
        Interlocked.Exchange(ref _socket, null)?.Dispose();
        return Task.CompletedTask;
    }

    private static async Task AwaitWelcomeAsync(Socket socket, CancellationToken cancellation)
    {
        byte[] first = new byte[TcpFraming.Welcome.Length];
        if (await socket.ReceiveAsync(first, cancellation) == 0)
        {
            throw new IOException("The connection was closed");
        }

        if (!first.SequenceEqual(TcpFraming.Welcome))
        {
            throw new IOException("Another kind of server has that port");
        }
    }

    private async Task ListenAsync(Socket socket)
    {
        byte[] buffer = new byte[4096];
        List<byte> arrived = [];
        try
        {
            while (await socket.ReceiveAsync(buffer) is > 0 and int count)
            {
                arrived.AddRange(buffer.AsSpan(0, count));
                while (_socket == socket && TcpFraming.TakePacket(arrived) is { } packet)
                {
                    Received?.Invoke(packet);
                }

                // A patch that never pauses must not keep the thread from its other work.
                await Task.Yield();
            }
        }
        catch (Exception failure) when (failure is SocketException or ObjectDisposedException)
        {
            // A stream that breaks has ended like any other.
        }
        finally
        {
            socket.Dispose();
            if (Interlocked.CompareExchange(ref _socket, null, socket) == socket)
            {
                Disconnected?.Invoke();
            }
        }
    }
}

using System.Net.Sockets;
using QtPatch.Protocol;
using QtPatch.Simulator;

namespace QtPatch.Receiver;

/// <summary>One TCP connection to a virtual patch. It waits, as a phone does, until the patch advertises.</summary>
internal sealed class TcpVisitor : IDisposable
{
    /// <summary>Half of the silence after which the patch drops a phone.</summary>
    private static readonly TimeSpan LongestLead = TimeSpan.FromSeconds(60);

    private readonly Socket _socket;
    private readonly VirtualPhone _phone;
    private readonly VirtualBoard _board;
    private readonly CancellationTokenSource _leaving = new();
    private readonly List<byte> _arrived = [];
    private readonly List<byte> _toSend = [];
    private readonly Task _connecting;
    private Task _writing = Task.CompletedTask;
    private TimeSpan? _lastCommandAt;
    private bool _hasEnded;

    public TcpVisitor(Socket socket, VirtualPhone phone, VirtualBoard board)
    {
        (_socket, _phone, _board) = (socket, phone, board);
        (socket.NoDelay, socket.SendTimeout) = (true, 10_000);
        phone.Received += OnNotification;
        phone.Disconnected += OnDisconnected;
        _connecting = ConnectAsync();
    }

    public bool IsConnected => _connecting.IsCompletedSuccessfully && !_hasEnded;

    /// <summary>The visitor's clock is not sped up, and the patch's must not run away from it.</summary>
    public bool IsBehind => _lastCommandAt is null || _board.Elapsed - _lastCommandAt > LongestLead;

    /// <summary>Carries what waits in either direction. False once either end has left.</summary>
    public bool Serve()
    {
        Flush();
        Receive();
        if (IsConnected && _writing.IsCompleted && TcpFraming.TakePacket(_arrived) is { } packet)
        {
            _writing = WriteAsync(packet);
        }

        return !_hasEnded;
    }

    public void Flush()
    {
        if (_toSend.Count > 0)
        {
            UseSocket(() => _socket.Send([.. _toSend]));
            _toSend.Clear();
        }
    }

    public void Dispose()
    {
        _phone.Received -= OnNotification;
        _phone.Disconnected -= OnDisconnected;
        _leaving.Cancel();
        _leaving.Dispose();
        _phone.DisconnectAsync();
        _socket.Dispose();
    }

    private async Task ConnectAsync()
    {
        while (!_phone.IsConnected)
        {
            try
            {
                await _phone.ConnectKeyedAsync(_leaving.Token);
            }
            catch (IOException)
            {
                // The patch is asleep.
            }
        }

        _toSend.AddRange(TcpFraming.Welcome);
    }

    private async Task WriteAsync(byte[] packet)
    {
        if (packet is [>= Packet.Sealed or Packet.LastPart, ..])
        {
            _lastCommandAt = _board.Elapsed;
        }

        try
        {
            await _phone.WriteAsync(packet);
        }
        catch (IOException)
        {
            // The write is lost, as it would be on the air.
        }
    }

    private void Receive() => UseSocket(() =>
    {
        if (_socket.Poll(TimeSpan.Zero, SelectMode.SelectRead))
        {
            byte[] buffer = new byte[256];
            int count = _socket.Receive(buffer);
            _arrived.AddRange(buffer.AsSpan(0, count));
            _hasEnded |= count == 0;
        }
    });

    private void UseSocket(Action use)
    {
        try
        {
            use();
        }
        catch (SocketException)
        {
            _hasEnded = true;
        }
    }

    private void OnNotification(byte[] packet) => _toSend.AddRange(TcpFraming.Wrap(packet));

    private void OnDisconnected() => _hasEnded |= IsConnected;
}

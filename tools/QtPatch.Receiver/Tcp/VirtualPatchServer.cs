using System.Diagnostics;
using System.Net;
using System.Net.Sockets;
using QtPatch.Simulator;

namespace QtPatch.Receiver;

/// <summary>
/// Runs a virtual board against the wall clock, and offers its keyed link on a loopback port to one visitor at a time.
/// Like the board, it must stay on one thread.
/// </summary>
internal sealed class VirtualPatchServer : IDisposable
{
    private static readonly TimeSpan Rest = TimeSpan.FromMilliseconds(2);
    private static readonly TimeSpan Step = TimeSpan.FromMilliseconds(20);

    /// <summary>The socket is served this often, also when the speed is more than this computer can give.</summary>
    private static readonly TimeSpan LongestSlice = TimeSpan.FromMilliseconds(10);

    private readonly TcpListener _listener;
    private readonly VirtualBoard _board;
    private TcpVisitor? _visitor;
    private TimeSpan _due;
    private long _lastSliceAt = Stopwatch.GetTimestamp();

    /// <param name="port">0 takes any that is free.</param>
    /// <exception cref="IOException">The port cannot be used.</exception>
    public VirtualPatchServer(VirtualBoard board, int port)
    {
        (_board, _due) = (board, board.Elapsed);
        Phone = new VirtualPhone(board.Radio) { Mtu = 185, IsAttended = false };
        _listener = new TcpListener(IPAddress.Loopback, port);
        try
        {
            _listener.Start();
        }
        catch (SocketException failure)
        {
            _listener.Dispose();
            throw new IOException($"Port {port} cannot be used ({failure.Message}). Choose another.", failure);
        }
    }

    public int Port => ((IPEndPoint)_listener.LocalEndpoint).Port;

    /// <summary>Times real time.</summary>
    public double Speed { get; set; } = 1;

    /// <summary>The radio that stands in for the visitor's.</summary>
    public VirtualPhone Phone { get; }

    /// <summary>The patch's radio is on only for visits of a few seconds, which a visitor must have in full.</summary>
    public bool HasShortVisits { get; init; }

    private bool MustWaitForVisitor => _visitor is { IsConnected: true } && (HasShortVisits || _visitor.IsBehind);

    /// <summary>Lets the time pass that has passed since the last call, or rests a moment if that is none.</summary>
    public void RunSlice()
    {
        ServeVisitor();
        TimeSpan passed = Stopwatch.GetElapsedTime(_lastSliceAt);
        _lastSliceAt = Stopwatch.GetTimestamp();
        bool isHeldBack = MustWaitForVisitor;
        _due += passed * (isHeldBack ? Math.Min(Speed, 1) : Speed);
        while (_board.Elapsed < _due)
        {
            _board.RunFor(Step);
            if (MustWaitForVisitor != isHeldBack || Stopwatch.GetElapsedTime(_lastSliceAt) > LongestSlice)
            {
                _due = _board.Elapsed < _due ? _board.Elapsed : _due;
                return;
            }
        }

        _visitor?.Flush();
        Thread.Sleep(Rest);
    }

    public void Dispose()
    {
        _visitor?.Dispose();
        _listener.Dispose();
    }

    private void ServeVisitor()
    {
        if (_visitor?.Serve() == false)
        {
            _visitor.Dispose();
            _visitor = null;
        }

        if (_visitor is null && _listener.Pending())
        {
            _visitor = new TcpVisitor(_listener.AcceptSocket(), Phone, _board);
        }
    }
}

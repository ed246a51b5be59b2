using System.Collections.Concurrent;
using System.Net;

namespace QtPatch.Receiver.Tests;

/// <summary>A sped-up virtual patch on a loopback port, with a thread of its own.</summary>
internal sealed class ServedPatch : IDisposable
{
    private readonly VirtualBoard _board;
    private readonly VirtualPatchServer _server;
    private readonly ConcurrentQueue<Task> _orders = [];
    private readonly Thread _thread;
    private volatile bool _isStopping;

    public ServedPatch(int seed = 1, double speed = 30)
    {
        var options = new PatchOptions { Observer = Ledger, Settings = { Ecg = { LeadCount = 1 } } };
        var heart = new SyntheticHeart(leadCount: 1, seed) { State = _ => new HeartState { Rhythm = Rhythm } };
        _board = VirtualBoard.With(VirtualFrontEnd.Max30003, heart, options, seed);
        Key = _board.Key;
        _server = new VirtualPatchServer(_board, port: 0) { Speed = speed };
        _thread = new Thread(Serve);
        _thread.Start();
    }

    /// <summary>Touch it only within <see cref="Do"/>.</summary>
    public Ledger Ledger { get; } = new();

    public HeartRhythm Rhythm { get; set; }

    public PatchKey Key { get; }

    public bool IsAdvertising => _board.Radio.IsAdvertising && _server.Phone.InRange;

    public DnsEndPoint Address => new("127.0.0.1", _server.Port);

    /// <summary>Acts on the board between two of its turns.</summary>
    public void Do(Action<VirtualBoard, VirtualPhone> order)
    {
        var task = new Task(() => order(_board, _server.Phone));
        _orders.Enqueue(task);
        ((IAsyncResult)task).AsyncWaitHandle.WaitOne();
        task.GetAwaiter().GetResult();
    }

    public void Dispose()
    {
        _isStopping = true;
        _thread.Join();
        _server.Dispose();
    }

    private void Serve()
    {
        while (!_isStopping)
        {
            while (_orders.TryDequeue(out Task order))
            {
                order.RunSynchronously();
            }

            _server.RunSlice();
        }
    }
}

using System.Diagnostics;
using QtPatch.Firmware;
using QtPatch.Receiver;
using QtPatch.Simulator;

namespace QtPatch.ReceiverBenchmark;

/// <summary>
/// Wears a sped-up patch beside a real `qtpatch record`, and kills that at random moments. One notification in a
/// hundred is always lost. The link's other mishaps come in bouts, because each costs the receiver real seconds.
/// </summary>
internal sealed class Week : IDisposable
{
    private const double FullSpeed = 1e6;

    /// <summary>
    /// The patch's seconds pass while the receiver starts, or asks for a lost part of an ECG again. At full speed that
    /// would be hours, for which the patch has no room.
    /// </summary>
    private const double SpeedWhileWaiting = 200;
    private const int UsualWaitingEcgs = 5;
    private const int MostWaitingEcgs = 12;

    private static readonly TimeSpan BoutEvery = TimeSpan.FromHours(3);
    private static readonly TimeSpan Bout = TimeSpan.FromMinutes(10);

    private readonly Account _account = new();
    private readonly VirtualBoard _board;
    private readonly VirtualPatchServer _server;
    private readonly LinkFaults _faults;
    private readonly Queue<TimeSpan> _killTimes;
    private readonly TimeSpan _length;
    private readonly string[] _args;
    private readonly string _folder;
    private readonly Stopwatch _sinceCount = Stopwatch.StartNew();
    private QtpatchProcess _receiver;
    private int _storedEcgs;

    public Week(string folder, TimeSpan length, int kills, int seed)
    {
        (_folder, _length) = (folder, length);
        _board = new VirtualBoard(EventfulDay.NewHeart(seed), new PatchOptions { Observer = _account }, seed);
        _server = new VirtualPatchServer(_board, port: 0);
        _server.Phone.Disconnected += () => Disconnects++;
        _faults = new LinkFaults(_board.Radio, _server.Phone, length, seed);
        var random = new Random(seed);
        _killTimes = new(Enumerable.Range(0, kills).Select(_ => length * random.NextDouble()).Order());
        string keyFile = Path.Combine(folder, "key");
        File.WriteAllText(keyFile, _board.Key.Text);
        CallsFile = Path.Combine(folder, "calls");
        _args =
        [
            "record", "--connect", $"127.0.0.1:{_server.Port}", "--key-file", keyFile, "--out", folder,
            "--player", "true", "--on-alert", $"echo \"$QTPATCH_ID\" >> '{CallsFile}'",
        ];
        _receiver = new QtpatchProcess(_args);
    }

    public Account Account => _account;

    /// <summary>A line for each run of the alert command, with the id that it was given.</summary>
    public string CallsFile { get; }

    public int Kills { get; private set; }

    public int Disconnects { get; private set; }

    /// <summary>By day, the most that a receiver had held.</summary>
    public SortedDictionary<int, double> PeakMegabytes { get; } = [];

    public void Run()
    {
        while (_board.Elapsed < _length)
        {
            TimeSpan before = _board.Elapsed;
            RunSlice();
            EventfulDay.Act(_board, since: before);
            Disturb();
            if (before.Days != _board.Elapsed.Days)
            {
                Console.Error.WriteLine($"Day {_board.Elapsed.Days} is over.");
            }

            if (before.Hours != _board.Elapsed.Hours)
            {
                NotePeak();
            }

            if (_killTimes.TryPeek(out TimeSpan killTime) && killTime < _board.Elapsed && _server.Phone.IsConnected)
            {
                _killTimes.Dequeue();
                Kills++;
                NotePeak();
                _receiver.Dispose();
                _receiver = new QtpatchProcess(_args);
            }
        }

        _account.IsClosed = true;
        _faults.Clear();
        for (var settling = Stopwatch.StartNew(); settling.Elapsed < TimeSpan.FromSeconds(20);)
        {
            _server.Speed = SpeedWhileWaiting;
            _server.RunSlice();
        }

        NotePeak();
        _receiver.Signal("TERM");
        _receiver.WaitForExit();
    }

    /// <summary>Starts the receiver once more, with no patch, and measures its stop, which writes the files.</summary>
    public (double WallSeconds, double CpuSeconds, double PeakMegabytes) TimeStop()
    {
        using var receiver = new QtpatchProcess(_args);
        while (!receiver.Printed.Contains("Recording to") && !receiver.HasExited)
        {
            Thread.Sleep(20);
        }

        (double PeakMegabytes, TimeSpan Cpu) first = receiver.Measure() ?? default, last = first;
        var wall = Stopwatch.StartNew();
        receiver.Signal("TERM");
        while (!receiver.Printed.Contains("Stopped.") && !receiver.HasExited)
        {
            last = receiver.Measure() ?? last;
            Thread.Sleep(20);
        }

        return receiver.WaitForExit() == 0
            ? (wall.Elapsed.TotalSeconds, (last.Cpu - first.Cpu).TotalSeconds, last.PeakMegabytes)
            : throw new InvalidOperationException(receiver.Printed);
    }

    public void Dispose()
    {
        _receiver.Dispose();
        _server.Dispose();
    }

    private void RunSlice()
    {
        _server.Speed = CountWaitingEcgs() switch
        {
            // On a busy computer a receiver can take a minute to start, and that must not count as hours.
            > MostWaitingEcgs => 1,
            > UsualWaitingEcgs => SpeedWhileWaiting,
            _ => _server.Phone.IsConnected ? FullSpeed : SpeedWhileWaiting,
        };
        _server.RunSlice();
        if (_receiver.HasExited)
        {
            throw new InvalidOperationException($"The receiver has ended by itself:\n{_receiver.Printed}");
        }
    }

    private int CountWaitingEcgs()
    {
        if (_account.EcgCount - _storedEcgs > UsualWaitingEcgs && _sinceCount.ElapsedMilliseconds > 100)
        {
            using DatabaseFile snapshot = DatabaseFile.OpenSnapshot(_folder);
            _storedEcgs = snapshot.Query<int>("SELECT count(*) FROM signals WHERE id LIKE '%/ecg/%'")[0];
            _sinceCount.Restart();
        }

        return _account.EcgCount - _storedEcgs;
    }

    private void Disturb()
    {
        if (_board.Elapsed.Ticks % BoutEvery.Ticks < Bout.Ticks)
        {
            _faults.Advance(_board.Elapsed);
        }
        else
        {
            _faults.Clear();
            _board.Radio.DropChance = 0.01;
        }
    }

    private void NotePeak()
    {
        int day = Math.Min(_board.Elapsed.Days, (_length - Bout).Days) + 1;
        double megabytes = _receiver.Measure()?.PeakMegabytes ?? 0;
        PeakMegabytes[day] = Math.Max(PeakMegabytes.GetValueOrDefault(day), megabytes);
    }
}

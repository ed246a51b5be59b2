using System.Diagnostics;
using QtPatch.Firmware;
using QtPatch.Simulator;

namespace QtPatch.Companion;

/// <summary>The real firmware on the virtual board, run in slices so that the page stays responsive.</summary>
internal sealed class VirtualPatch : IDisposable
{
    private const int LowMillivolts = 3600;
    private const int ChargedMillivolts = 4100;

    private static readonly TimeSpan Rest = TimeSpan.FromMilliseconds(15);
    private static readonly TimeSpan LongestSlice = TimeSpan.FromMilliseconds(50);
    private static readonly TimeSpan Step = TimeSpan.FromMilliseconds(50);

    private readonly VirtualBoard _board;
    private readonly Timer _timer;
    private long _lastRun = Stopwatch.GetTimestamp();
    private int _flashChanges;

    /// <param name="historyEndMs">Sped-up time may have run ahead of the clock, and goes on from there.</param>
    /// <param name="flash">Its files from before the page was reloaded.</param>
    public VirtualPatch(ServedRecording? recording, long historyEndMs, Dictionary<string, byte[]> flash)
    {
        Wearer = new Wearer(recording?.Play());
        Origin = recording is null ? "a synthetic heart" : $"the recording {recording.Name}";
        LeadNames = recording?.LeadNames.Concat(["Unused", "Unused"]).ToArray();
        var options = new PatchOptions();
        options.Settings.Ecg.LeadCount = recording?.LeadNames.Length ?? options.Settings.Ecg.LeadCount;

        // A new seed makes a new recording id, as the restart of a real patch does.
        _board = new VirtualBoard(Wearer, options, Random.Shared.Next());
        if (flash.Count > 0)
        {
            _board.Flash.Files.Clear();
            flash.ToList().ForEach(file => _board.Flash.Files.Add(file.Key, file.Value));
            _board.Restart();
        }

        _board.Time.Start = DateTimeOffset.FromUnixTimeMilliseconds(
            Math.Max(DateTimeOffset.UtcNow.ToUnixTimeMilliseconds(), historyEndMs));
        Phone = new VirtualPhone(_board.Radio) { Mtu = 185 };
        _timer = new Timer(_ => RunSlice(), null, Rest, Timeout.InfiniteTimeSpan);
    }

    /// <summary>Gives its files whenever they have changed.</summary>
    public event Action<Dictionary<string, byte[]>>? FlashChanged;

    public Wearer Wearer { get; }

    public VirtualPhone Phone { get; }

    public TimeProvider Time => _board.Time;

    public string Origin { get; }

    /// <summary>Those of a recording.</summary>
    public string[]? LeadNames { get; }

    /// <summary>Times real time, or as near as this computer gets.</summary>
    public int Speed { get; set; } = 1;

    public bool HasLowBattery
    {
        get => _board.Battery.Millivolts <= LowMillivolts;
        set => _board.Battery.Millivolts = value ? LowMillivolts : ChargedMillivolts;
    }

    public void PressButton() => _board.Button.Press();

    public void HoldButton() => _board.Button.Press(TimeSpan.FromSeconds(2.5));

    public void Dispose() => _timer.Dispose();

    private void RunSlice()
    {
        TimeSpan until = _board.Elapsed + (Stopwatch.GetElapsedTime(_lastRun) * Speed);
        _lastRun = Stopwatch.GetTimestamp();
        while (_board.Elapsed < until && Stopwatch.GetElapsedTime(_lastRun) < LongestSlice)
        {
            _board.RunFor(until - _board.Elapsed < Step ? until - _board.Elapsed : Step);
        }

        if (_flashChanges != _board.Flash.Changes)
        {
            _flashChanges = _board.Flash.Changes;
            FlashChanged?.Invoke(_board.Flash.Files);
        }

        _timer.Change(Rest, Timeout.InfiniteTimeSpan);
    }
}

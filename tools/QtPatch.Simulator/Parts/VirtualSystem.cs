using QtPatch.Hal;

namespace QtPatch.Simulator;

/// <summary>An ESP32 with PSRAM, as far as the firmware can tell. Its randomness is seeded.</summary>
public sealed class VirtualSystem(VirtualClock clock, int seed) : ISystem, IRuntime
{
    private readonly Random _random = new(seed);
    private readonly List<string> _console = [];
    private long _wokeAtUs;

    public ResetCause ResetCause { get; set; } = ResetCause.PowerOn;

    public int FreeHeapBytes { get; set; } = 4_000_000;

    public IReadOnlyList<string> Console => _console;

    /// <summary>The time spent asleep, in all.</summary>
    public TimeSpan Slept { get; private set; }

    internal long Sleeps { get; private set; }

    /// <summary>It has slept within the last second, and so is probably about to again.</summary>
    internal bool HasJustSlept => Sleeps > 0 && clock.NowUs - _wokeAtUs < 1_000_000;

    /// <summary>What going to sleep and waking add to each sleep.</summary>
    internal TimeSpan WakeTime { get; set; }

    /// <summary>What the interpreter does with its turn. Nothing, unless its time is being counted.</summary>
    internal Action? OnYield { get; set; }

    void IRuntime.Yield() => OnYield?.Invoke();

    int ISystem.MeasureFreeHeapBytes() => FreeHeapBytes;

    int ISystem.NextRandom() => (int)_random.NextInt64();

    void ISystem.Log(string line) => _console.Add(line);

    void ISystem.Sleep(int durationMs)
    {
        Slept += TimeSpan.FromMilliseconds(durationMs);
        Sleeps++;
        clock.Advance((durationMs * 1_000_000L) + (long)WakeTime.TotalNanoseconds);
        _wokeAtUs = clock.NowUs;
    }
}

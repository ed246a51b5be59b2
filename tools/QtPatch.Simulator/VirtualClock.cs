using QtPatch.Hal;

namespace QtPatch.Simulator;

/// <summary>Simulated time, from zero. Waiting jumps ahead, and work takes no time unless it is metered.</summary>
public sealed class VirtualClock : IClock
{
    private long _waitedNs;

    /// <summary>The time that the firmware's work has taken so far, in all. It must never decrease.</summary>
    public Func<long>? WorkNs { get; set; }

    public long NowNs => WorkNs is null ? _waitedNs : _waitedNs + WorkNs();

    public long NowUs => NowNs / 1000;

    /// <summary>Lets time pass while the firmware cannot run, as in a flash write or sleep.</summary>
    public void Advance(long durationNs)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(durationNs);
        _waitedNs += durationNs;
    }

    public void AdvanceTo(long timeNs) => _waitedNs += Math.Max(0, timeNs - NowNs);

    public void WaitUntil(long timeUs) => AdvanceTo(timeUs * 1000);
}

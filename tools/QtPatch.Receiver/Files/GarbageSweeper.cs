namespace QtPatch.Receiver;

/// <summary>
/// Keeps the heap near what is in use while the files are written. The collector would otherwise let some 30 MB of old
/// garbage stand, and keep that memory afterwards, which a small computer may not have.
/// </summary>
internal sealed class GarbageSweeper : IDisposable
{
    private const long MostGrowthBytes = 3_000_000;

    private static readonly TimeSpan Interval = TimeSpan.FromMilliseconds(20);

    private readonly Lock _lock = new();
    private readonly Timer _timer;
    private long _sweptBytes;

    public GarbageSweeper()
    {
        Sweep();
        _timer = new Timer(_ => SweepIfGrown(), null, Interval, Interval);
    }

    /// <summary>What was left after the last collection of any kind.</summary>
    private static long HeapBytes => GC.GetGCMemoryInfo().HeapSizeBytes;

    public void Dispose()
    {
        _timer.Dispose();
        Sweep();
    }

    private void SweepIfGrown()
    {
        lock (_lock)
        {
            if (HeapBytes - _sweptBytes > MostGrowthBytes)
            {
                Sweep();
            }
        }
    }

    private void Sweep()
    {
        GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);
        _sweptBytes = HeapBytes;
    }
}

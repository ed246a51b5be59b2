using System.Threading;

namespace QtPatch.Hal.Esp32;

/// <summary>
/// The runtime's own work, done when the loop is early so that it follows no long slice. A loop that is never early
/// still loses the processor to the BLE handlers every 20 ms, and is collected when the heap is full.
/// </summary>
internal sealed class Housekeeping
{
    // The libraries allocate on each look at a pin and each notification. Left until megabytes of PSRAM are full, a
    // collection would stop the loop for many samples. Two seconds of garbage take less than one sample period.
    private const int CollectEveryUs = 2_000_000;

    private readonly IClock _clock;
    private long _collectAtUs;

    public Housekeeping(IClock clock) => _clock = clock;

    /// <param name="latestUs">When to give up starting a collection, should a handler have used the time.</param>
    public void Run(long nowUs, long latestUs)
    {
        // Runs the BLE handlers. Any longer sleep would last until the next 10 ms tick.
        Thread.Sleep(0);
        if (nowUs >= _collectAtUs && _clock.NowUs < latestUs)
        {
            _collectAtUs = nowUs + CollectEveryUs;
            nanoFramework.Runtime.Native.GC.Run(compactHeap: false);
        }
    }
}

using System.Threading;

namespace QtPatch.Hal.Esp32;

/// <summary>The runtime's own work, done when the caller has a sample period to spare.</summary>
internal sealed class Housekeeping
{
    // The libraries allocate on each look at a pin and each notification. Left until megabytes of PSRAM are full, a
    // collection would stop the loop for seconds. This many turns are ten seconds, or some thousand small objects.
    private const int TurnsPerCollection = 1000;

    // A turn that took longer than this has run a handler, and has no time left for a collection.
    private const int IdleTurnUs = 1000;

    private readonly IClock _clock;
    private int _turns;

    public Housekeeping(IClock clock) => _clock = clock;

    public void Run()
    {
        _turns++;
        bool isCollectionDue = _turns >= TurnsPerCollection;
        long startUs = isCollectionDue ? _clock.NowUs : 0;

        // Runs the BLE handlers. Any longer sleep would last until the next 10 ms tick.
        Thread.Sleep(0);

        // On a board so slow that no turn looks idle, a late collection is better than none.
        if (isCollectionDue && (_clock.NowUs - startUs < IdleTurnUs || _turns >= 2 * TurnsPerCollection))
        {
            _turns = 0;
            nanoFramework.Runtime.Native.GC.Run(compactHeap: false);
        }
    }
}

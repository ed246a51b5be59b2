using System.Threading;

namespace QtPatch.Hal.Esp32;

/// <summary>Gives the nanoCLR its turn between samples, since nothing can pre-empt the loop.</summary>
public sealed class Esp32Runtime
{
    // The libraries allocate on each look at a pin and each notification. Left until megabytes of PSRAM are full, a
    // collection would stop the loop for many samples. Two seconds of garbage take less than one sample period.
    private const int TurnsPerCollection = 400;

    private int _turns;

    public void Yield()
    {
        // Runs the BLE handlers. Any longer sleep would last until the next 10 ms tick.
        Thread.Sleep(0);
        if (++_turns == TurnsPerCollection)
        {
            _turns = 0;
            nanoFramework.Runtime.Native.GC.Run(compactHeap: false);
        }
    }
}

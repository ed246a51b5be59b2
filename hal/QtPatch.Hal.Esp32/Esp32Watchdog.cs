using System;
using System.Threading;

namespace QtPatch.Hal.Esp32;

/// <summary>
/// A watchdog in software, since the stock runtimes offer none. The interpreter takes the processor from a loop that
/// spins or waits, so a timer still runs. A hang within native code stops the timer too, and is not caught.
/// </summary>
public sealed class Esp32Watchdog : IWatchdog, IDisposable
{
    private const int CheckEveryMs = 5000;
    private const int MostUnfedChecks = 30_000 / CheckEveryMs;

    /// <summary>The start reads the flash and tests the front end before the loop's first turn.</summary>
    private const int StartChecks = 90_000 / CheckEveryMs;

    private readonly CrashGuard _guard;
    private readonly Timer _timer;
    private int _unfedChecks = -StartChecks;

    public Esp32Watchdog(CrashGuard guard)
    {
        _guard = guard;
        _timer = new Timer(_ => Check(), null, CheckEveryMs, CheckEveryMs);
    }

    public void Feed() => _unfedChecks = 0;

    public void Dispose() => _timer.Dispose();

    /// <summary>The timer calls this every five seconds.</summary>
    public void Check()
    {
        _unfedChecks++;
        if (_unfedChecks > MostUnfedChecks)
        {
            _guard.RecordHangAndRestart();
        }
    }
}

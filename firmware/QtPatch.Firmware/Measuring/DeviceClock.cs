using QtPatch.Hal;

namespace QtPatch.Firmware;

/// <summary>
/// Device time. While the front end runs it is the count of sample periods, and while that is stopped the board's clock
/// carries it on. It also dates what goes to flash, since device time means nothing after a restart.
/// </summary>
internal sealed class DeviceClock
{
    private readonly IClock _boardClock;
    private readonly SampleRing _ring;
    private int _periodNs;

    // The device time at one value of the ring's count of periods.
    private long _originNs;
    private int _originPeriods;
    private long _stoppedAtUs;
    private bool _isStopped;
    private long _utcOffsetMs;
    private bool _hasUtc;

    public DeviceClock(IClock boardClock, SampleRing ring, long startTimeMs)
    {
        _boardClock = boardClock;
        _ring = ring;
        _originNs = startTimeMs * 1_000_000;
    }

    /// <summary>At the ring's head. The chain's own time lags it by what waits in the ring.</summary>
    public long NowMs => _isStopped
        ? (_originNs / 1_000_000) + ((_boardClock.NowUs - _stoppedAtUs) / 1000)
        : HeadNs / 1_000_000;

    private long HeadNs => _originNs + ((long)(_ring.Head + _ring.Skipped - _originPeriods) * _periodNs);

    /// <summary>Counts periods from now on. Returns how many passed while it was stopped.</summary>
    public int Start(int periodNs)
    {
        int periods = _isStopped ? (int)((_boardClock.NowUs - _stoppedAtUs) * 1000 / periodNs) : 0;
        _periodNs = periodNs;
        _originNs += (long)periods * periodNs;
        _originPeriods = _ring.Head + _ring.Skipped;
        _isStopped = false;
        return periods;
    }

    public void Stop()
    {
        _originNs = HeadNs;
        _stoppedAtUs = _boardClock.NowUs;
        _isStopped = true;
    }

    /// <summary>While stopped: rounds the time of the stop to the millisecond at which a new chain begins.</summary>
    public long RoundStopToMs()
    {
        long timeMs = _originNs / 1_000_000;
        _originNs = timeMs * 1_000_000;
        return timeMs;
    }

    /// <summary>Call now and then while it runs, to keep the count of periods far from wrapping.</summary>
    public void MoveOrigin()
    {
        _originNs = HeadNs;
        _originPeriods = _ring.Head + _ring.Skipped;
    }

    public void SetUtc(long deviceMs, long utcMs)
    {
        _utcOffsetMs = utcMs - deviceMs;
        _hasUtc = true;
    }

    /// <summary>Since 1970; 0 until a phone has set the time.</summary>
    public long ToUtcMs(long deviceMs) => _hasUtc ? deviceMs + _utcOffsetMs : 0;
}

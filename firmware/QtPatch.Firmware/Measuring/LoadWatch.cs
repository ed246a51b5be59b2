using QtPatch.Hal;
using QtPatch.Protocol;

namespace QtPatch.Firmware;

/// <summary>Counts lost samples for the status, and says when the board is too slow for its work.</summary>
internal sealed class LoadWatch
{
    // The loop is overloaded once it has lost this share of the samples in each of so many seconds running, which no
    // run of flash writes does; or once it has lost so many at a stroke that the ring must have been overrun.
    private const int LossyPercent = 5;
    private const int LossySeconds = 5;
    private const int OverrunSamples = SampleRing.Capacity * 3 / 4;
    private const int RecoverySeconds = 60;

    private readonly SampleRing _ring;
    private readonly StatusRecord _status;
    private int _lostBefore;
    private int _periodsBefore;
    private int _lossySeconds;
    private int _secondsToRecover;

    public LoadWatch(SampleRing ring, StatusRecord status)
    {
        _ring = ring;
        _status = status;
    }

    /// <summary>In this recording, up to this moment.</summary>
    public int LostSamples => _status.LostSamples + (_ring.LostSamples - _lostBefore);

    /// <summary>Once a second. True when it has just found the loop overloaded.</summary>
    public bool Tick()
    {
        int lost = _ring.LostSamples - _lostBefore;
        int periods = _ring.Head + _ring.Skipped - _periodsBefore;
        _lostBefore += lost;
        _periodsBefore += periods;
        _status.LostSamples += lost;

        _lossySeconds = lost * 100 > periods * LossyPercent ? _lossySeconds + 1 : 0;
        bool isOverloaded = _lossySeconds >= LossySeconds || lost >= OverrunSamples;
        if (isOverloaded)
        {
            _lossySeconds = 0;
            _secondsToRecover = RecoverySeconds;
        }
        else if (_secondsToRecover > 0)
        {
            _secondsToRecover--;
        }

        _status.IsOverloaded = _secondsToRecover > 0;
        return isOverloaded;
    }
}

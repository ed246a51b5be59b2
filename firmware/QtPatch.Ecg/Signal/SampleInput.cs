using System;

namespace QtPatch.Ecg;

/// <summary>
/// Gathers samples into blocks of four at 200 Hz, bridges brief losses, and marks longer ones. Working by the block
/// spreads the interpreter's cost for calls and fields over four samples.
/// </summary>
internal sealed class SampleInput
{
    public const int BlockLength = 4;

    // Short enough that a straight line hides no wave, and that the bridge completes at most one block.
    private const int LongestBridgeNs = 15_000_000;

    // After a longer gap the window is closed, and the next starts afresh.
    private const long LongestGapInWindowNs = 5_000_000_000;

    private readonly SignalPath _signal;
    private readonly int _leadCount;
    private readonly int _periodNs;
    private readonly RateConverter? _converter;
    private readonly int[] _bridge;

    // Microvolts, leads interleaved: the last block, which the filter still needs, and then the one being filled.
    private readonly int[] _samples;
    private readonly int _blockSize;
    private int _filled;

    // Up to here a sample only has to be stored. Zero while there is more to do.
    private int _plainLimit;
    private int _bridgedSamples;
    private long _gapNs;
    private bool _isInGap = true;

    public SampleInput(SignalPath signal, int samplePeriodNs)
    {
        _signal = signal;
        _leadCount = signal.Leads.Length;
        _periodNs = samplePeriodNs;
        _converter = samplePeriodNs == Timebase.PeriodNs ? null : new RateConverter(_leadCount, samplePeriodNs);
        _bridge = new int[_leadCount];
        _filled = _blockSize = BlockLength * _leadCount;
        _samples = new int[2 * _blockSize];
    }

    /// <summary>The time of the next sample to be pushed.</summary>
    public long TimeNs =>
        _signal.Clock.TakenNs(_signal.Index + ((_filled - _blockSize) / _leadCount))
        + (_converter == null ? 0 : _converter.PendingNs) + (_bridgedSamples * _periodNs);

    /// <summary>Returns whether this completed a block, and so used up the slice. A hot path.</summary>
    public bool Push(int[] microvolts)
    {
        int filled = _filled;
        if (filled >= _plainLimit)
        {
            return PushWithCare(microvolts);
        }

        Array.Copy(microvolts, 0, _samples, filled, _leadCount);
        if ((_filled = filled + _leadCount) < _plainLimit)
        {
            return false;
        }

        CompleteBlock();
        return true;
    }

    public void Skip(int lostSamples)
    {
        _plainLimit = 0;
        if (!_isInGap && lostSamples <= (LongestBridgeNs / _periodNs) - _bridgedSamples)
        {
            _bridgedSamples += lostSamples;
            return;
        }

        long lostNs = (long)lostSamples * _periodNs;
        _gapNs = _isInGap ? _gapNs + lostNs : lostNs;
        if (_gapNs > LongestGapInWindowNs || !_isInGap)
        {
            Break(_gapNs > LongestGapInWindowNs ? SignalEvent.Stop : SignalEvent.SamplesLost);
        }

        _signal.Clock.Set(_signal.Index, TimeNs + lostNs);
    }

    /// <summary>The next sample will not continue the last. The unfinished block is dropped.</summary>
    public void Break(SignalEvent cause)
    {
        long timeNs = TimeNs;
        _signal.Break(cause, timeNs / 1_000_000);
        _signal.Clock.Set(_signal.Index, timeNs);
        _filled = _blockSize;
        _plainLimit = _bridgedSamples = 0;
        _isInGap = true;
        _converter?.Clear();
    }

    private bool PushWithCare(int[] microvolts)
    {
        if (_isInGap)
        {
            _isInGap = false;
            _signal.Resume();
            for (int at = 0; at < _blockSize; at += _leadCount)
            {
                Array.Copy(microvolts, 0, _samples, at, _leadCount);
            }
        }

        bool completedBlock = _bridgedSamples != 0 && BridgeTo(microvolts);
        _plainLimit = _converter == null ? _samples.Length : 0;
        return Store(microvolts) || completedBlock;
    }

    private bool BridgeTo(int[] next)
    {
        int[] bridge = _bridge;
        bool completedBlock = false;
        Array.Copy(_samples, _filled - _leadCount, bridge, 0, _leadCount);
        for (; _bridgedSamples > 0; _bridgedSamples--)
        {
            for (int lead = 0; lead < bridge.Length; lead++)
            {
                bridge[lead] += (next[lead] - bridge[lead]) / (_bridgedSamples + 1);
            }

            completedBlock |= Store(bridge);
        }

        return completedBlock;
    }

    private bool Store(int[] microvolts)
    {
        if (_converter != null && !_converter.Push(microvolts))
        {
            return false;
        }

        Array.Copy(_converter == null ? microvolts : _converter.Output, 0, _samples, _filled, _leadCount);
        if ((_filled += _leadCount) < _samples.Length)
        {
            return false;
        }

        CompleteBlock();
        return true;
    }

    private void CompleteBlock()
    {
        int[] samples = _samples;
        int size = _filled = _blockSize;
        _signal.PushBlock(samples);
        Array.Copy(samples, size, samples, 0, size);
    }
}

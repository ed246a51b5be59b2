using System;

namespace QtPatch.Ecg;

/// <summary>
/// Gathers samples into blocks of four at 200 Hz, bridges brief losses, and keeps the time. Working by the block
/// spreads the interpreter's cost for calls and fields over four samples.
/// </summary>
internal sealed class SampleInput
{
    public const int BlockLength = 4;

    // Short enough that a straight line hides no wave, and that the bridge completes at most one block.
    private const int LongestBridgeNs = 15_000_000;

    private readonly int _leadCount;
    private readonly int _periodNs;
    private readonly RateConverter? _converter;
    private readonly int[] _bridge;
    private int[] _filling;
    private int _filled;
    private int _bridgedSamples;
    private long _fillingStartNs;
    private long _gapEndNs;

    public SampleInput(int leadCount, int samplePeriodNs, long startTimeMs)
    {
        _leadCount = leadCount;
        _periodNs = samplePeriodNs;
        _converter = samplePeriodNs == Timebase.PeriodNs ? null : new RateConverter(leadCount, samplePeriodNs);
        _bridge = new int[leadCount];
        _filling = new int[BlockLength * leadCount];
        Block = new int[BlockLength * leadCount];
        _fillingStartNs = _gapEndNs = startTimeMs * 1_000_000;
    }

    /// <summary>The newest whole block, in microvolts, with the leads interleaved.</summary>
    public int[] Block { get; private set; }

    /// <summary>The time of the next sample to be pushed.</summary>
    public long TimeMs => TimeNs / 1_000_000;

    /// <summary>
    /// The time of the sample that follows <see cref="Block"/>. A converted sample stands for the middle of its inputs.
    /// </summary>
    public long BlockEndMs => (_fillingStartNs + ((Timebase.PeriodNs - _periodNs) / 2)) / 1_000_000;

    /// <summary>Whether no sample has come since the start or the last jump.</summary>
    public bool IsInGap => TimeNs == _gapEndNs;

    private long TimeNs =>
        _fillingStartNs + (_filled / _leadCount * Timebase.PeriodNs) + (_converter == null ? 0 : _converter.PendingNs)
        + (_bridgedSamples * _periodNs);

    /// <summary>Returns whether a new <see cref="Block"/> is ready.</summary>
    public bool Push(int[] microvolts)
    {
        bool bridgeCompletedBlock = _bridgedSamples != 0 && BridgeTo(microvolts);
        if (_converter != null)
        {
            if (!_converter.Push(microvolts))
            {
                return bridgeCompletedBlock;
            }

            microvolts = _converter.Output;
        }

        int[] filling = _filling;
        Array.Copy(microvolts, 0, filling, _filled, _leadCount);
        if ((_filled += _leadCount) < filling.Length)
        {
            return bridgeCompletedBlock;
        }

        _filling = Block;
        Block = filling;
        _filled = 0;
        _fillingStartNs += BlockLength * Timebase.PeriodNs;
        return true;
    }

    /// <summary>Arranges for a loss to be filled in by a straight line, unless it is too long.</summary>
    public bool TryBridge(int lostSamples)
    {
        if (IsInGap || lostSamples > (LongestBridgeNs / _periodNs) - _bridgedSamples)
        {
            return false;
        }

        _bridgedSamples += lostSamples;
        return true;
    }

    /// <summary>Drops the unfinished block and lets the lost time pass.</summary>
    public void Jump(int lostSamples)
    {
        _fillingStartNs = _gapEndNs = TimeNs + ((long)lostSamples * _periodNs);
        _filled = 0;
        _bridgedSamples = 0;
        _converter?.Clear();
    }

    private bool BridgeTo(int[] next)
    {
        int[] newest = _filled == 0 ? Block : _filling;
        Array.Copy(newest, (_filled == 0 ? newest.Length : _filled) - _leadCount, _bridge, 0, _leadCount);
        int steps = _bridgedSamples + 1;
        _bridgedSamples = 0;
        bool completedBlock = false;
        for (; steps > 1; steps--)
        {
            for (int lead = 0; lead < _leadCount; lead++)
            {
                _bridge[lead] += (next[lead] - _bridge[lead]) / steps;
            }

            completedBlock |= Push(_bridge);
        }

        return completedBlock;
    }
}

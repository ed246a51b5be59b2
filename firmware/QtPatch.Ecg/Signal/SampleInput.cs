using System;

namespace QtPatch.Ecg;

/// <summary>
/// Gathers samples into blocks at 200 Hz, bridges brief losses, and marks longer ones. Working by the block spreads
/// the interpreter's cost for calls and fields over many samples.
/// </summary>
internal sealed class SampleInput
{
    // Short enough that a straight line hides no wave.
    private const int LongestBridgeNs = 15_000_000;

    // After a longer gap the window is closed, and the next starts afresh.
    private const long LongestGapInWindowNs = 5_000_000_000;

    private readonly SignalPath _signal;
    private readonly SampleBuffer _buffer;
    private readonly int _periodNs;
    private readonly RateConverter? _converter;
    private readonly int[] _bridge;
    private int _bridgedSamples;
    private long _gapNs;
    private bool _isInGap = true;

    public SampleInput(SignalPath signal, SampleBuffer buffer, int samplePeriodNs)
    {
        _signal = signal;
        _buffer = buffer;
        _periodNs = samplePeriodNs;
        _converter = samplePeriodNs == Timebase.PeriodNs ? null : new RateConverter(buffer.LeadCount, samplePeriodNs);
        _bridge = new int[buffer.LeadCount];
    }

    /// <summary>The time of the next sample to be pushed.</summary>
    public long TimeNs =>
        _signal.Clock.TakenNs(_signal.AcceptedIndex + Gathered)
        + (_converter == null ? 0 : _converter.PendingNs) + (_bridgedSamples * _periodNs);

    private int Gathered => (_buffer.At / _buffer.LeadCount) - LeadFilter.PastSamples;

    public void Push(int[] microvolts)
    {
        if (_buffer.PlainLimit == 0)
        {
            PrepareFor(microvolts);
        }

        Store(microvolts);
    }

    public void Skip(int lostSamples)
    {
        _buffer.PlainLimit = 0;
        if (!_isInGap && lostSamples <= (LongestBridgeNs / _periodNs) - _bridgedSamples)
        {
            _bridgedSamples += lostSamples;
            return;
        }

        long lostNs = (long)lostSamples * _periodNs, timeNs = TimeNs;
        _gapNs = _isInGap ? _gapNs + lostNs : lostNs;
        if (_gapNs > LongestGapInWindowNs || !_isInGap)
        {
            Break(_gapNs > LongestGapInWindowNs ? SignalEvent.Stop : SignalEvent.SamplesLost, timeNs);
        }

        _signal.Clock.Jump(_signal.AcceptedIndex, timeNs + lostNs);
    }

    public void Stop()
    {
        long timeNs = TimeNs;
        Break(SignalEvent.Stop, timeNs);
        _signal.Clock.Jump(_signal.AcceptedIndex, timeNs);
    }

    /// <summary>
    /// The next sample will not continue the last. Up to three samples that fill no quad are dropped.
    /// </summary>
    private void Break(SignalEvent cause, long timeNs)
    {
        HandOver(Gathered / LeadFilter.Quad);
        _signal.Break(cause, timeNs / 1_000_000);
        _buffer.PlainLimit = _bridgedSamples = 0;
        _isInGap = true;
        _converter?.Clear();
    }

    /// <summary>Deals with what came before this sample: a gap, or a loss to bridge.</summary>
    private void PrepareFor(int[] next)
    {
        SampleBuffer buffer = _buffer;
        int leadCount = buffer.LeadCount;
        buffer.PlainLimit = _converter == null ? buffer.Samples.Length - leadCount : 0;
        if (_isInGap)
        {
            _isInGap = false;
            for (int at = 0; at < buffer.At; at += leadCount)
            {
                Array.Copy(next, 0, buffer.Samples, at, leadCount);
            }
        }

        for (int[] bridge = _bridge; _bridgedSamples > 0; _bridgedSamples--)
        {
            for (int lead = 0; lead < leadCount; lead++)
            {
                int last = buffer.Samples[buffer.At - leadCount + lead];
                bridge[lead] = last + ((next[lead] - last) / (_bridgedSamples + 1));
            }

            Store(bridge);
        }
    }

    private void Store(int[] microvolts)
    {
        if (_converter != null)
        {
            if (!_converter.Push(microvolts))
            {
                return;
            }

            microvolts = _converter.Output;
        }

        SampleBuffer buffer = _buffer;
        Array.Copy(microvolts, 0, buffer.Samples, buffer.At, buffer.LeadCount);
        if ((buffer.At += buffer.LeadCount) == buffer.Samples.Length)
        {
            HandOver(SignalPath.BlockLength / LeadFilter.Quad);
        }
    }

    private void HandOver(int quads)
    {
        SampleBuffer buffer = _buffer;
        int past = LeadFilter.PastSamples * buffer.LeadCount;
        if (quads > 0)
        {
            _signal.Accept(buffer.Samples, quads);
            Array.Copy(buffer.Samples, buffer.At - past, buffer.Samples, 0, past);
        }

        buffer.At = past;
    }
}

using QtPatch.Ecg;
using QtPatch.Protocol;

namespace QtPatch.Firmware;

/// <summary>
/// One lead's live trace, read from the chain's own history, so it costs nothing until a record is due. The chain's
/// filter leaves next to nothing above 40 Hz, which lets every other sample be left out.
/// </summary>
internal sealed class WaveformStream
{
    private const int TracePeriodMs = AveragedBeat.SamplePeriodMs;
    private const int PeriodMs = 2 * TracePeriodMs;

    /// <summary>As a rule they fit two small notifications.</summary>
    private const int SamplesPerRecord = 15;

    private const int MaxLagSamples = 1500 / TracePeriodMs;

    /// <summary>Null while the stream is off.</summary>
    private EcgChain? _chain;

    private int _lead;
    private int _traceIndex;
    private int _sampleIndex;
    private int _steps;

    public bool IsOn => _chain != null;

    public void Start(EcgChain chain, int lead)
    {
        _chain = chain;
        _lead = lead;
        SkipToNow();
    }

    /// <summary>Returns the lead that was streaming, or -1.</summary>
    public int Stop()
    {
        int lead = _chain == null ? -1 : _lead;
        _chain = null;
        return lead;
    }

    /// <summary>Call after lost samples: a record holds no gap.</summary>
    public void SkipToNow()
    {
        if (_chain != null)
        {
            _traceIndex = _chain.TraceIndex;
            long periods = (_chain.TraceTimeMs(_traceIndex) + (TracePeriodMs / 2)) / TracePeriodMs;
            _traceIndex += (int)periods & 1;
            _sampleIndex = (int)((periods + 1) >> 1);
        }
    }

    public bool IsDue()
    {
        int lag = _chain == null ? -1 : _chain.TraceIndex - _traceIndex - (2 * SamplesPerRecord);
        if (lag > MaxLagSamples)
        {
            // The link is too slow for this, and a late trace is of no use.
            SkipToNow();
            return false;
        }

        return lag >= 0;
    }

    /// <summary>Queues a record that is due.</summary>
    public void Queue(FrameWriter frames)
    {
        short[] trace = _chain!.TraceOf(_lead);
        int bodyAt = frames.BodyAt;
        int index = _traceIndex + 2;
        WaveformCodec.WriteHeader(frames.Queue, bodyAt, _lead, PeriodMs * 1_000_000, _sampleIndex);
        int at = WaveformCodec.WriteFirst(frames.Queue, bodyAt, trace[_traceIndex & (trace.Length - 1)], ref _steps);
        at = WaveformCodec.WriteMore(frames.Queue, at, trace, ref index, SamplesPerRecord - 1, ref _steps);
        frames.Commit(RecordType.Waveform, at - bodyAt);
        _sampleIndex += (index - _traceIndex) >> 1;
        _traceIndex = index;
    }
}

using QtPatch.Ecg;
using QtPatch.Protocol;

namespace QtPatch.Firmware;

/// <summary>
/// One lead's live trace, read from the chain's own history, so it costs nothing until a record is due. The chain's
/// filter leaves next to nothing above 40 Hz, which lets every other sample be left out.
/// </summary>
internal sealed class WaveformStream
{
    private const int TracePeriodMs = 5;
    private const int PeriodMs = 2 * TracePeriodMs;

    /// <summary>As many as one slice can encode. As a rule they fit two small notifications.</summary>
    private const int SamplesPerRecord = 12;

    private const int MaxLagSamples = 1500 / TracePeriodMs;

    /// <summary>Null while the stream is off.</summary>
    private EcgChain? _chain;

    private int _lead;
    private int _traceIndex;
    private int _sampleIndex;
    private int _steps;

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

    /// <summary>False if no record is due.</summary>
    public bool Queue(FrameWriter frames)
    {
        EcgChain? chain = _chain;
        int end = _traceIndex + (2 * SamplesPerRecord);
        int lag = chain == null ? -1 : chain.TraceIndex - end;
        if (lag < 0)
        {
            return false;
        }

        if (lag > MaxLagSamples)
        {
            // The link is too slow for this, and the backlog must get its turn.
            SkipToNow();
            return false;
        }

        byte[] bytes = frames.Queue;
        int at = frames.BodyAt;
        WaveformCodec.WriteHeader(bytes, at, _lead, PeriodMs * 1_000_000, _sampleIndex);
        int bodyEnd = WaveformCodec.WriteSamples(
            bytes, at + WaveformCodec.SamplesAt, chain!.TraceOf(_lead), _traceIndex, end, ref _steps);
        frames.Commit(RecordType.Waveform, bodyEnd - at);
        _traceIndex = end;
        _sampleIndex += SamplesPerRecord;
        return true;
    }
}

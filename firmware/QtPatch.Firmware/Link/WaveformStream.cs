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

    /// <summary>As a rule they fit two small notifications.</summary>
    private const int SamplesPerRecord = 16;

    /// <summary>What is left of a slice after finding that a record is due.</summary>
    private const int SamplesInFirstSlice = 2;

    private const int MaxLagSamples = 1500 / TracePeriodMs;

    /// <summary>Null while the stream is off.</summary>
    private EcgChain? _chain;

    private int _lead;
    private int _traceIndex;
    private int _sampleIndex;
    private int _steps;

    /// <summary>Where the unfinished record goes on in the queue; 0 if there is none.</summary>
    private int _at;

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
        _at = 0;
        return lead;
    }

    /// <summary>Call after lost samples: a record holds no gap.</summary>
    public void SkipToNow()
    {
        _at = 0;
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

    /// <summary>Writes the first part of a record that is due.</summary>
    public void Begin(FrameWriter frames)
    {
        int first = _traceIndex;
        byte[] bytes = frames.Queue;
        int at = frames.BodyAt;
        WaveformCodec.WriteHeader(bytes, at, _lead, PeriodMs * 1_000_000, _sampleIndex);
        int end = first + (2 * SamplesInFirstSlice);
        _at = WaveformCodec.WriteSamples(
            bytes, at + WaveformCodec.SamplesAt, _chain!.TraceOf(_lead), first, end, ref _steps, isFirst: true);
    }

    /// <summary>Writes the rest, unless a gap has come between.</summary>
    public void Finish(FrameWriter frames)
    {
        if (_at != 0)
        {
            int first = _traceIndex + (2 * SamplesInFirstSlice);
            int end = _traceIndex += 2 * SamplesPerRecord;
            int bodyEnd = WaveformCodec.WriteSamples(
                frames.Queue, _at, _chain!.TraceOf(_lead), first, end, ref _steps, isFirst: false);
            frames.Commit(RecordType.Waveform, bodyEnd - frames.BodyAt);
            _sampleIndex += SamplesPerRecord;
        }
    }
}

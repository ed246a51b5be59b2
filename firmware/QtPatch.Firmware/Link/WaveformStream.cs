using System;
using QtPatch.Protocol;

namespace QtPatch.Firmware;

/// <summary>One lead's live samples: a record being filled, and one that is ready to send.</summary>
internal sealed class WaveformStream
{
    private const int Off = -1;

    /// <summary>Add each sample of <see cref="Lead"/>, and call <see cref="Finish"/> when it is full.</summary>
    public readonly WaveformCodec Codec = new();

    public readonly byte[] Ready = new byte[WaveformCodec.MaxBytes];

    /// <summary>Negative while the stream is off.</summary>
    public int Lead = Off;

    /// <summary>0 when no record is ready.</summary>
    public int ReadyBytes;

    private int _samplePeriodNs;
    private int _sampleIndex;

    /// <summary>Also after a gap: the samples before it are sent, and the index jumps.</summary>
    public void Start(int lead, long nextSampleMs, int samplePeriodNs)
    {
        if (Lead != Off && Codec.SampleCount > 0)
        {
            Finish();
        }

        Lead = lead;
        _samplePeriodNs = samplePeriodNs;
        _sampleIndex = (int)(((nextSampleMs * 1_000_000) + (samplePeriodNs / 2)) / samplePeriodNs);
        Codec.Begin(lead, samplePeriodNs, _sampleIndex);
    }

    public void Stop()
    {
        Lead = Off;
        ReadyBytes = 0;
    }

    public void Finish()
    {
        // A link too slow to have taken the last record loses this one too, which gives the backlog its turn.
        ReadyBytes = ReadyBytes == 0 ? Codec.Length : 0;
        Array.Copy(Codec.Body, Ready, ReadyBytes);
        _sampleIndex += Codec.SampleCount;
        Codec.Begin(Lead, _samplePeriodNs, _sampleIndex);
    }
}

using System.Runtime.CompilerServices;
using QtPatch.Records.Reading;

namespace QtPatch.Records.Wfdb;

/// <summary>One signal through all segments of a record, deskewed and scaled.</summary>
/// <param name="stretches">The signal in each segment, null where it is absent, and the segment's length.</param>
internal sealed class WfdbStream(Queue<(StoredSignal? Signal, long Samples)> stretches) : ISignalStream
{
    private StoredSignal? _signal;
    private CountReader? _reader;
    private long _samplesLeft;

    public void Read(Span<double> values)
    {
        while (!values.IsEmpty)
        {
            if (_samplesLeft == 0)
            {
                EnterNextSegment();
            }

            int count = ReadInSegment(values[..(int)Math.Min(values.Length, _samplesLeft)]);
            _samplesLeft -= count;
            values = values[count..];
        }
    }

    public void Skip(long samples)
    {
        while (samples > 0)
        {
            if (_samplesLeft == 0)
            {
                EnterNextSegment();
            }

            long count = Math.Min(samples, _samplesLeft);
            _reader?.Skip(count);
            _samplesLeft -= count;
            samples -= count;
        }
    }

    public void Dispose() => _reader?.Dispose();

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int ReadInSegment(Span<double> values)
    {
        ReadOnlySpan<int> counts = _reader is null ? [] : _reader.Next(values.Length);
        if (_signal is null || counts.IsEmpty)
        {
            values.Fill(double.NaN);
            return values.Length;
        }

        int invalid = _signal.Format.Invalid;
        (double baseline, double step) = (_signal.Line.Baseline, _signal.Line.Step);
        for (int i = 0; i < counts.Length; i++)
        {
            values[i] = counts[i] == invalid ? double.NaN : (counts[i] - baseline) * step;
        }

        return counts.Length;
    }

    private void EnterNextSegment()
    {
        _reader?.Dispose();
        _reader = null;
        (_signal, _samplesLeft) = stretches.Count > 0 ? stretches.Dequeue() : (null, long.MaxValue);
        if (_signal is null)
        {
            return;
        }

        _reader = new CountReader(_signal);
        _reader.Skip((long)_signal.Line.SkewFrames * _signal.Line.SamplesPerFrame);
    }
}

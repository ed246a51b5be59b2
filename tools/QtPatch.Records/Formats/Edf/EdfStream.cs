using System.Buffers.Binary;
using System.Runtime.CompilerServices;
using QtPatch.Records.Reading;

namespace QtPatch.Records.Edf;

/// <summary>One signal through the data records of an EDF file, and the gaps between them.</summary>
internal sealed class EdfStream : ISignalStream
{
    private const int BlockSamples = 4096;

    private readonly EdfHeader _header;
    private readonly EdfChannel _channel;
    private readonly Queue<Resumption> _resumptions;
    private readonly FileStream _file;
    private readonly byte[] _bytes;
    private readonly long _firstPosition;
    private readonly double _unitFactor;
    private readonly int _missingCount;
    private readonly int _countMask;
    private long _nextRecord;
    private long _samplesPlaced;
    private long _gapLeft;
    private int _recordLeft;

    public EdfStream(string path, EdfHeader header, int channel, double unitFactor, IEnumerable<Resumption> resumptions)
    {
        (_header, _channel, _unitFactor) = (header, header.Channels[channel], unitFactor);
        _resumptions = new Queue<Resumption>(resumptions);
        _bytes = new byte[BlockSamples * header.SampleBytes];
        _firstPosition = header.PositionOf(channel);

        // EDF has no mark for a missing sample, so some writers use the lowest count and keep it out of the range.
        int lowest = -1 << ((8 * header.SampleBytes) - 1);
        _missingCount = _channel.DigitalMin > lowest ? lowest : int.MinValue;

        // Against the standard, some writers store unsigned counts, which their range gives away.
        bool isUnsigned = _channel.DigitalMin >= 0 && _channel.DigitalMax >= -lowest;
        _countMask = isUnsigned ? (-2 * lowest) - 1 : ~0;
        _file = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.Read, 1 << 15);
    }

    public void Read(Span<double> values)
    {
        while (!values.IsEmpty)
        {
            if (_gapLeft == 0 && _recordLeft == 0)
            {
                EnterNextRecord();
            }

            values = values[(_gapLeft > 0 ? ReadGap(values) : ReadInRecord(values))..];
        }
    }

    public void Skip(long samples)
    {
        while (samples > 0)
        {
            if (_gapLeft == 0 && _recordLeft == 0)
            {
                EnterNextRecord();
            }

            long inGap = Math.Min(samples, _gapLeft);
            int inRecord = (int)Math.Min(samples - inGap, _recordLeft);
            _file.Position += inRecord * _header.SampleBytes;
            _gapLeft -= inGap;
            _recordLeft -= inRecord;
            samples -= inGap + inRecord;
        }
    }

    public void Dispose() => _file.Dispose();

    private void EnterNextRecord()
    {
        if (_nextRecord == _header.Records)
        {
            _gapLeft = long.MaxValue;
            return;
        }

        if (_resumptions.TryPeek(out Resumption next) && next.Index == _nextRecord)
        {
            double sample = _resumptions.Dequeue().Seconds / _header.RecordSeconds * _channel.RecordSamples;
            _gapLeft = Math.Max(0, (long)Math.Round(sample) - _samplesPlaced);
        }

        _file.Position = _firstPosition + (_nextRecord++ * _header.RecordBytes);
        _recordLeft = _channel.RecordSamples;
        _samplesPlaced += _gapLeft + _recordLeft;
    }

    private int ReadGap(Span<double> values)
    {
        int samples = (int)Math.Min(values.Length, _gapLeft);
        values[..samples].Fill(double.NaN);
        _gapLeft -= samples;
        return samples;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int ReadInRecord(Span<double> values)
    {
        int samples = Math.Min(Math.Min(values.Length, _recordLeft), BlockSamples);
        int width = _header.SampleBytes;
        _file.ReadExactly(_bytes, 0, samples * width);
        double step = _channel.Step * _unitFactor;
        double zero = (_channel.PhysicalMin * _unitFactor) - (_channel.DigitalMin * step);
        for (int i = 0; i < samples; i++)
        {
            // The upper two bytes carry the sign; BDF has a third below them.
            int upper = BinaryPrimitives.ReadInt16LittleEndian(_bytes.AsSpan(((i + 1) * width) - 2));
            int count = (width == 2 ? upper : (upper << 8) | _bytes[i * width]) & _countMask;
            values[i] = count == _missingCount ? double.NaN : zero + (count * step);
        }

        _recordLeft -= samples;
        return samples;
    }
}

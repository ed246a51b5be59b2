using System.Buffers.Binary;
using QtPatch.Records.Reading;

namespace QtPatch.Records.Ishne;

/// <summary>A Holter file in the ISHNE format: a header, then a 16-bit count of each lead in turn.</summary>
internal sealed class IshneRecording : Recording
{
    private readonly IshneHeader _header;

    public IshneRecording(string path, Stream file)
        : base(path)
    {
        _header = new IshneHeader(path, file);
        Limits.CheckRate(path, _header.RateHz);
        Signals = [.. Enumerable.Range(0, _header.LeadCount).Select(Describe)];
        if (!_header.HasItsCrc)
        {
            Note("the header's checksum does not match; it is damaged or was edited");
        }

        long frames = (file.Length - _header.DataOffset) / FrameBytes;
        DurationSeconds = (double)frames / _header.RateHz;
        Limits.CheckDuration(path, DurationSeconds);

        // The count is not refused when it is too high, since it cannot be known which of its two meanings it has.
        if (_header.StatedSamples != frames && _header.StatedSamples != frames * _header.LeadCount)
        {
            Note($"the header says {_header.StatedSamples} samples, but the file holds {frames} in each lead; "
                + "those are read");
        }
    }

    public override IReadOnlyList<Signal> Signals { get; }

    public override double DurationSeconds { get; }

    public override DateTime? Start => _header.Start;

    private int FrameBytes => _header.LeadCount * sizeof(short);

    internal override SampleReader OpenReader(Leads leads) => new Reader(leads, _header.DataOffset, FrameBytes);

    private Signal Describe(int lead) => _header.NanovoltsOf(lead) > 0
        ? new Signal(_header.NameOf(lead), Signal.Microvolts, _header.RateHz)
        {
            Step = _header.NanovoltsOf(lead) / 1000.0,
            StatedUnit = Signal.Microvolts,
        }
        : throw new RecordException(Path, $"the header gives '{_header.NameOf(lead)}' no amplitude resolution");

    private sealed class Reader : SampleReader
    {
        private const short LeadFault = short.MinValue;

        private readonly Leads _leads;
        private readonly FileStream _file;
        private readonly byte[] _frame;

        public Reader(Leads leads, int dataOffset, int frameBytes)
            : base(leads)
        {
            (_leads, _frame) = (leads, new byte[frameBytes]);
            _file = new FileStream(leads.Recording.Path, FileMode.Open, FileAccess.Read, FileShare.Read, 1 << 16);
            _file.Position = dataOffset;
        }

        private protected override void Close() => _file.Dispose();

        private protected override void Fill(double[][] block, int count)
        {
            for (int sample = 0; sample < count; sample++)
            {
                _file.ReadExactly(_frame);
                for (int lead = 0; lead < block.Length; lead++)
                {
                    short value = BinaryPrimitives.ReadInt16LittleEndian(_frame.AsSpan(_leads.Indices[lead] * 2));
                    block[lead][sample] = value == LeadFault ? double.NaN : value * _leads.Signals[lead].Step;
                }
            }
        }
    }
}

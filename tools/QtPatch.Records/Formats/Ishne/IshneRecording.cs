using System.Buffers.Binary;
using QtPatch.Records.Reading;
using static System.FormattableString;

namespace QtPatch.Records.Ishne;

/// <summary>A Holter file in the ISHNE format: a header, then a 16-bit count of each lead in turn.</summary>
internal sealed class IshneRecording : Recording
{
    private readonly IshneHeader _header;
    private readonly double _rateHz;

    public IshneRecording(string path, Stream file, ReadOptions options)
        : base(path)
    {
        _header = new IshneHeader(path, file);
        _rateHz = SettleRate(_header.RateHz, options);
        Limits.CheckRate(path, _rateHz);
        Signals = [.. Enumerable.Range(0, _header.LeadCount).Select(Describe)];
        if (!_header.HasItsCrc)
        {
            Note("the header's checksum does not match; it is damaged or was edited");
        }

        long frames = (file.Length - _header.DataOffset) / FrameBytes;
        DurationSeconds = frames / _rateHz;
        Limits.CheckDuration(path, DurationSeconds);
        CheckLength(frames);
        if (Interleaving.Suspected(new Leads(this, [0])))
        {
            Note($"the header says {Plural.Of(_header.LeadCount, "lead")}, but the samples jump as if another number "
                + "of leads took turns; if so, every result is wrong");
        }

        if (_header.Pacemaker is { } kind)
        {
            Note($"the header says that the wearer has a pacemaker ({kind})");
        }
    }

    public override IReadOnlyList<Signal> Signals { get; }

    public override double DurationSeconds { get; }

    public override DateTime? Start => _header.Start;

    private int FrameBytes => _header.LeadCount * sizeof(short);

    internal override SampleReader OpenReader(Leads leads) => new Reader(leads, _header.DataOffset, FrameBytes);

    /// <summary>
    /// Writers count the samples of one lead or of all, so a count that is too high has two readings.
    /// </summary>
    private void CheckLength(long frames)
    {
        long stated = _header.StatedSamples;
        if (stated != frames && stated == frames * _header.LeadCount)
        {
            Note(Invariant($"the header's {stated} samples are taken to count all leads, which gives ")
                + Invariant($"{DurationSeconds:0.###} s; if they count each, ")
                + Invariant($"the file was cut from {stated / _rateHz:0.###} s"));
        }
        else if (stated != frames)
        {
            Note($"the header says {stated} samples, but the file holds {frames} in each lead; those are read");
        }
    }

    private Signal Describe(int lead) => _header.NanovoltsOf(lead) > 0
        ? new Signal(_header.NameOf(lead), Signal.Microvolts, _rateHz)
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

        private protected override void Advance(long samples) => _file.Position += samples * _frame.Length;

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

using QtPatch.Records.Reading;
using static System.FormattableString;

namespace QtPatch.Records.Edf;

/// <summary>An EDF, EDF+ or BDF file.</summary>
internal sealed class EdfRecording : Recording
{
    private readonly EdfHeader _header;
    private readonly EdfTimeline _timeline;
    private readonly List<Signal> _signals = [];
    private readonly List<(int Channel, double UnitFactor)> _sources = [];

    public EdfRecording(string path, Stream file, ReadOptions options)
        : base(path)
    {
        _header = new EdfHeader(path, file);
        if (_header.Channels.FirstOrDefault(channel => LeadNames.MayBeEcg(channel.Label)) is { } lead)
        {
            double statedHz = lead.RecordSamples / _header.RecordSeconds;
            double rateHz = SettleRate(statedHz, options);
            _header.RecordSeconds = rateHz == statedHz ? _header.RecordSeconds : lead.RecordSamples / rateHz;
        }

        foreach ((int index, EdfChannel channel) in _header.Channels.Index().Where(c => !c.Item.IsAnnotations))
        {
            Add(index, channel, options);
        }

        if (_signals.Count == 0 && Notes.Count > 0)
        {
            throw new RecordException(path, $"has no signal that can be read; {Notes[0]}");
        }

        Limits.CheckSignalCount(path, _signals.Count);
        _timeline = new EdfTimeline(path, _header, file, _signals.Max(signal => signal.RateHz));
        Limits.CheckDuration(path, DurationSeconds);
        if (_header.StatedRecords != EdfHeader.UnknownCount && _header.StatedRecords != _header.Records)
        {
            string cut = _header.StatedRecords > _header.Records ? "was cut short: " : "";
            Note($"{cut}the header says {Length(_header.StatedRecords)}, "
                + $"but the file holds {Length(_header.Records)}; all are read");
        }

        if (_timeline.Resumptions.Count > 0)
        {
            Note($"is discontinuous, with {Plural.Of(_timeline.Resumptions.Count, "gap")}");
        }
    }

    public override IReadOnlyList<Signal> Signals => _signals;

    public override double DurationSeconds => _timeline.DurationSeconds;

    public override DateTime? Start => _header.Start?.AddSeconds(_timeline.FirstOnsetSeconds);

    internal override TimeOnly? StartTime => _header.StartTime?.Add(TimeSpan.FromSeconds(_timeline.FirstOnsetSeconds));

    internal override IEnumerable<Gap> UnstoredGaps =>
        _timeline.Resumptions.Prepend(new Resumption(0, 0)).Zip(_timeline.Resumptions, (before, next) =>
        {
            double endSeconds = before.Seconds + ((next.Index - before.Index) * _header.RecordSeconds);
            return new Gap(endSeconds, next.Seconds - endSeconds);
        });

    /// <summary>EDF has no mark for a missing sample, so QtPatch's own files hold a value there and say so.</summary>
    public Recording WithAnnotatedGaps() =>
        _header.IsOwn && _timeline.AnnotatedGaps() is { Count: > 0 } gaps ? new BlankedRecording(this, gaps) : this;

    internal override SampleReader OpenReader(Leads leads) => new StreamBundle(leads, index =>
        new EdfStream(Path, _header, _sources[index].Channel, _sources[index].UnitFactor, _timeline.Resumptions));

    private string Length(long records) =>
        Invariant($"{Plural.Of(records, "data record")} ({records * _header.RecordSeconds:0.###} s)");

    /// <summary>The signal type that EDF+ puts before a lead's name is taken off again where QtPatch put it.</summary>
    private string NameOf(EdfChannel channel) =>
        _header.IsOwn && channel.Label.Split(' ', 2) is ["ECG", var lead] && LeadNames.IsEcg(lead)
            ? lead
            : channel.Label;

    private void Add(int index, EdfChannel channel, ReadOptions options)
    {
        if (!channel.IsCalibrated)
        {
            Note($"'{channel.Label}' is left out: its physical or digital range is empty");
            return;
        }

        double rateHz = _header.RecordSeconds > 0
            ? channel.RecordSamples / _header.RecordSeconds
            : throw new RecordException(Path, "its data records have no duration");
        Limits.CheckRate(Path, rateHz);
        bool isEcg = LeadNames.IsEcg(channel.Label);
        bool lacksUnit = isEcg ? Units.MicrovoltsIn(channel.Unit) is null : channel.Unit == "";
        if (isEcg && lacksUnit && options.Unit is null)
        {
            Note($"'{channel.Label}' has no unit of voltage; give it with --unit");
        }

        string statedUnit = lacksUnit ? options.Unit ?? channel.Unit : channel.Unit;
        (string unit, double factor) = Units.AsRead(statedUnit);
        _signals.Add(new Signal(NameOf(channel), unit, rateHz)
        {
            Step = Math.Abs(channel.Step * factor),
            StatedUnit = statedUnit,
            HighPassHz = Prefiltering.HighPassHz(channel.Filters),
        });
        _sources.Add((index, factor));
    }
}

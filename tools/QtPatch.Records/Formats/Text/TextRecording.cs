using QtPatch.Records.Reading;

namespace QtPatch.Records.Text;

/// <summary>A table of samples in a text file.</summary>
internal sealed class TextRecording : Recording
{
    private readonly TableLayout _layout;
    private readonly TableScan _scan;
    private readonly double _rateHz;
    private readonly SignalColumn[] _columns;
    private readonly List<(long Row, long Samples)> _gaps;

    public TextRecording(string path, ReadOptions options)
        : base(path)
    {
        _layout = new TableLayout(path);
        if (_layout.DamagedFirstRow is { } damaged)
        {
            Note($"passed over line {damaged.Number}, {Excerpt.Of(damaged.Text)}, which is a damaged row or a title");
        }

        double? notedRateHz = _layout.Preamble.RateHz;
        double? statedRateHz = options.OverridesRate ? options.RateHz ?? notedRateHz : notedRateHz ?? options.RateHz;
        Limits.CheckRate(path, statedRateHz ?? 1);
        _scan = new TableScan(_layout, statedRateHz, Note);
        double fileRateHz = _scan.RateHz == statedRateHz ? notedRateHz ?? _scan.RateHz : _scan.RateHz;
        _rateHz = SettleRate(fileRateHz, options.RateHz is null ? new ReadOptions { RateHz = notedRateHz } : options);

        var choice = new ColumnChoice(_layout, _scan, options.Unit, Note);
        _columns = choice.Signals;
        Signals = [.. _columns.Select(column => new Signal(column.Name, Units.AsRead(column.Unit).Unit, _rateHz))];
        KnownEcg = [.. choice.Ecg.Select(column => Array.IndexOf(_columns, column))];
        _gaps = _scan.Stamps?.PlaceGaps(_scan.Rows, _scan.RateHz, Note) ?? [];
        DurationSeconds = (_scan.Rows + _gaps.Sum(gap => (double)gap.Samples)) / _rateHz;
        Limits.CheckDuration(path, DurationSeconds);
    }

    public override IReadOnlyList<Signal> Signals { get; }

    public override double DurationSeconds { get; }

    public override DateTime? Start => _scan.Stamps?.Start;

    internal override TimeOnly? StartTime => _scan.Stamps?.StartTime;

    internal override int[] KnownEcg { get; }

    internal override IEnumerable<Gap> UnstoredGaps
    {
        get
        {
            long missing = 0;
            foreach ((long row, long samples) in _gaps)
            {
                yield return new Gap((row + missing) / _rateHz, samples / _rateHz);
                missing += samples;
            }
        }
    }

    internal override SampleReader OpenReader(Leads leads) => new TableReader(
        leads,
        TableRows.Read(_layout, isTimed: _scan.Stamps is not null),
        [.. leads.Indices.Select(index => _columns[index]).Select(c => c.Reader(Units.AsRead(c.Unit).Factor))],
        _gaps);
}

using QtPatch.Records.Reading;

namespace QtPatch.Records.Text;

/// <summary>A table of samples in a text file.</summary>
internal sealed class TextRecording : Recording
{
    private readonly TableLayout _layout;
    private readonly TableScan _scan;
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

        double? statedRateHz = _layout.Preamble.RateHz ?? options.RateHz;
        Limits.CheckRate(path, statedRateHz ?? 1);
        _scan = new TableScan(_layout, statedRateHz, Note);
        NoteRateIfOther(_scan.RateHz, options.RateHz ?? statedRateHz);

        var choice = new ColumnChoice(_layout, _scan, options.Unit, Note);
        _columns = choice.Signals;
        Signals = [.. _columns.Select(column => new Signal(column.Name, Units.AsRead(column.Unit).Unit, _scan.RateHz))];
        KnownEcg = [.. choice.Ecg.Select(column => Array.IndexOf(_columns, column))];
        _gaps = _scan.Stamps?.PlaceGaps(_scan.Rows, _scan.RateHz, Note) ?? [];
        DurationSeconds = (_scan.Rows + _gaps.Sum(gap => (double)gap.Samples)) / _scan.RateHz;
        Limits.CheckDuration(path, DurationSeconds);
    }

    public override IReadOnlyList<Signal> Signals { get; }

    public override double DurationSeconds { get; }

    public override DateTime? Start => _scan.Stamps?.Start;

    internal override int[] KnownEcg { get; }

    internal override IEnumerable<Gap> UnstoredGaps
    {
        get
        {
            long missing = 0;
            foreach ((long row, long samples) in _gaps)
            {
                yield return new Gap((row + missing) / _scan.RateHz, samples / _scan.RateHz);
                missing += samples;
            }
        }
    }

    internal override SampleReader OpenReader(Leads leads) => new TableReader(
        leads,
        TableRows.Read(_layout, isTimed: _scan.Stamps is not null),
        [.. leads.Indices.Select(index => (_columns[index].Index, _columns[index].Factor))],
        _gaps);
}

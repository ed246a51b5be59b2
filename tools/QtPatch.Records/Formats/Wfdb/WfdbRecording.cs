using QtPatch.Records.Reading;

namespace QtPatch.Records.Wfdb;

/// <summary>A PhysioNet WFDB record, of one segment or several.</summary>
internal sealed class WfdbRecording : Recording
{
    private readonly WfdbHeader _header;
    private readonly WfdbHeader _layout;
    private readonly Segment[] _segments;
    private readonly double _frameRateHz;

    // A first segment of no length lists the signals; the others then hold any of them, in any order.
    private readonly bool _matchesByName;

    public WfdbRecording(string headerPath, ReadOptions options)
        : base(headerPath)
    {
        _header = new WfdbHeader(headerPath);
        _segments = _header.Segments.Count == 0
            ? [Segment.Whole(_header)]
            : [.. _header.Segments.Select(segment => OpenSegment(segment.Name, segment.Frames))];
        _matchesByName = _header.Segments is [(_, 0), ..];
        _layout = _segments.Select(segment => segment.Header).FirstOrDefault(header => header is not null)
            ?? throw new RecordException(Path, "holds no samples");
        int perFrame = _layout.Signals.FirstOrDefault(line => LeadNames.MayBeEcg(line.Name))?.SamplesPerFrame ?? 1;
        _frameRateHz = SettleRate(_header.FrameRateHz * perFrame, options) / perFrame;
        Signals = [.. _layout.Signals.Select(Describe)];
        DurationSeconds = _segments.Sum(segment => (double)segment.Frames) / _frameRateHz;
        Limits.CheckDuration(Path, DurationSeconds);
        SignalFileCheck.Run(_segments, _frameRateHz, Note);
        NoteUncalibrated();
    }

    public override IReadOnlyList<Signal> Signals { get; }

    public override double DurationSeconds { get; }

    public override double AnnotationRateHz => _frameRateHz;

    public override DateTime? Start => StartTime is { } time ? _header.StartDate?.ToDateTime(time) : null;

    public override IReadOnlyList<string> Files =>
    [
        .. _segments
            .SelectMany(segment => segment.Signals.Select(signal => signal?.Path).Prepend(segment.Header?.Path))
            .OfType<string>().Prepend(Path).Distinct(),
    ];

    internal override TimeOnly? StartTime => _header.StartTime;

    internal override IEnumerable<Gap> UnstoredGaps
    {
        get
        {
            long frames = 0;
            foreach (Segment segment in _segments)
            {
                if (segment.Header is null)
                {
                    yield return new Gap(frames / _frameRateHz, segment.Frames / _frameRateHz);
                }

                frames += segment.Frames;
            }
        }
    }

    internal override SampleReader OpenReader(Leads leads) => new StreamBundle(leads, OpenSignal);

    private WfdbStream OpenSignal(int index)
    {
        int perFrame = _layout.Signals[index].SamplesPerFrame;
        return new WfdbStream(new(_segments.Select(segment => (Find(segment, index), segment.Frames * perFrame))));
    }

    private Segment OpenSegment(string name, long frames)
    {
        if (name == "~")
        {
            return Segment.Gap(frames);
        }

        string path = _header.PathOf(name + ".hea");
        WfdbHeader header = File.Exists(path)
            ? new WfdbHeader(path)
            : throw new RecordException(Path, $"its segment {Excerpt.Of(name + ".hea")} is missing");
        if (header.Segments.Count > 0 || header.FrameRateHz != _header.FrameRateHz)
        {
            throw new RecordException(Path, $"its segment {name} has another rate, or segments of its own");
        }

        return frames == 0 ? new Segment(header, 0, []) : Segment.Of(header, frames);
    }

    private void NoteUncalibrated()
    {
        string[] names =
        [
            .. PossibleLeads.Where(index => _segments.Any(segment => Find(segment, index)?.Line.IsCalibrated == false))
                .Select(index => $"'{Signals[index].Name}'"),
        ];
        if (names.Length > 0)
        {
            Note($"the header gives no gain for {string.Join(", ", names)}; WFDB's usual {SignalLine.DefaultGain} "
                + "counts a unit are assumed, so amplitudes may be wrong");
        }
    }

    private Signal Describe(SignalLine line, int index)
    {
        Limits.CheckRate(Path, _frameRateHz * line.SamplesPerFrame);
        SignalLine[] stored = [.. _segments.Select(segment => Find(segment, index)?.Line).OfType<SignalLine>()];
        if (stored.Any(other => other.SamplesPerFrame != line.SamplesPerFrame || other.Unit != line.Unit))
        {
            throw new RecordException(Path, $"'{line.Name}' changes its rate or unit between segments");
        }

        return new Signal(line.Name, line.Unit, _frameRateHz * line.SamplesPerFrame)
        {
            Step = stored.DefaultIfEmpty(line).Min(other => Math.Abs(other.Step)),
            StatedUnit = line.StatedUnit,
        };
    }

    private StoredSignal? Find(Segment segment, int index) => _matchesByName
        ? segment.Signals.FirstOrDefault(signal => signal?.Line.Name == _layout.Signals[index].Name)
        : segment.Signals.ElementAtOrDefault(index);
}

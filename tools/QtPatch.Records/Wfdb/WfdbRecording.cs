using QtPatch.Records.Reading;

namespace QtPatch.Records.Wfdb;

/// <summary>A PhysioNet WFDB record, of one segment or several.</summary>
internal sealed class WfdbRecording : Recording
{
    private readonly WfdbHeader _header;
    private readonly WfdbHeader _layout;
    private readonly Segment[] _segments;

    // A first segment of no length lists the signals; the others then hold any of them, in any order.
    private readonly bool _matchesByName;

    public WfdbRecording(string headerPath)
        : base(headerPath)
    {
        _header = new WfdbHeader(headerPath);
        _segments = _header.Segments.Count == 0
            ? [Segment.Of(_header, _header.Frames)]
            : [.. _header.Segments.Select(segment => OpenSegment(segment.Name, segment.Frames))];
        _matchesByName = _header.Segments is [(_, 0), ..];
        _layout = _segments.Select(segment => segment.Header).FirstOrDefault(header => header is not null)
            ?? throw new RecordException(Path, "holds no samples");
        DurationSeconds = _segments.Sum(segment => (double)segment.Frames) / _header.FrameRateHz;
        Limits.CheckDuration(Path, DurationSeconds);
        Signals = [.. _layout.Signals.Select(Describe)];
        SignalFileCheck.Run(_segments, Note);
    }

    public override IReadOnlyList<Signal> Signals { get; }

    public override double DurationSeconds { get; }

    public override double AnnotationRateHz => _header.FrameRateHz;

    public override DateTime? Start => _header.Start;

    public override IReadOnlyList<string> Files =>
    [
        .. _segments
            .SelectMany(segment => segment.Signals.Select(signal => signal?.Path).Prepend(segment.Header?.Path))
            .OfType<string>().Prepend(Path).Distinct(),
    ];

    internal override IEnumerable<Gap> UnstoredGaps
    {
        get
        {
            long frames = 0;
            foreach (Segment segment in _segments)
            {
                if (segment.Header is null)
                {
                    yield return new Gap(frames / _header.FrameRateHz, segment.Frames / _header.FrameRateHz);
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

    private Signal Describe(SignalLine line, int index)
    {
        Limits.CheckRate(Path, _header.FrameRateHz * line.SamplesPerFrame);
        SignalLine[] stored = [.. _segments.Select(segment => Find(segment, index)?.Line).OfType<SignalLine>()];
        if (stored.Any(other => other.SamplesPerFrame != line.SamplesPerFrame || other.Unit != line.Unit))
        {
            throw new RecordException(Path, $"'{line.Name}' changes its rate or unit between segments");
        }

        return new Signal(line.Name, line.Unit, _header.FrameRateHz * line.SamplesPerFrame)
        {
            Step = stored.DefaultIfEmpty(line).Min(other => Math.Abs(other.Step)),
            StatedUnit = line.StatedUnit,
        };
    }

    private StoredSignal? Find(Segment segment, int index) => _matchesByName
        ? segment.Signals.FirstOrDefault(signal => signal?.Line.Name == _layout.Signals[index].Name)
        : segment.Signals.ElementAtOrDefault(index);
}

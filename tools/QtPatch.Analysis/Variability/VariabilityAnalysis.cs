using QtPatch.Ecg;
using QtPatch.Results;

namespace QtPatch.Analysis.Variability;

/// <summary>
/// Beat-to-beat variability of a recording of any length. It takes the beats in order and holds one segment of them.
/// </summary>
/// <param name="onSegment">Sees each segment as it is finished.</param>
internal sealed class VariabilityAnalysis(Action<Segment>? onSegment = null) : IResultListener
{
    /// <summary>A longer stretch without beats ends the segment instead of being bridged.</summary>
    private const double LongestGapS = 30;

    private readonly List<BeatIntervals> _waiting = [];
    private double? _firstBeatS;
    private double _qtviTimesDuration;
    private double _qtviDurationS;

    /// <summary>Whether each QTc is worked out again, by Bazett's formula and the RR just before the beat.</summary>
    public bool UsesPreviousRr { get; init; }

    public IReadOnlyList<IntervalVariability> Intervals { get; } =
        [.. Interval.All.Select(interval => new IntervalVariability(interval))];

    public long BeatCount { get; private set; }

    /// <summary>From the first beat to the last.</summary>
    public double SpanS { get; private set; }

    /// <summary>The mean of the segments' QTVI, each weighted by its duration.</summary>
    public double? Qtvi => _qtviDurationS > 0 ? _qtviTimesDuration / _qtviDurationS : null;

    public string? QtviReason => Qtvi is not null ? null
        : Of(Interval.Rr).Reason is string rr ? $"RR: {rr}"
        : Of(Interval.Qt).Reason is string qt ? $"QT: {qt}"
        : "too few beats have both RR and QT";

    public IntervalVariability Of(Interval interval) => Intervals.Single(result => result.Interval == interval);

    public void Add(BeatIntervals beat)
    {
        if (_waiting is [var first, ..]
            && (beat.TimeS - first.TimeS > Segment.FullDurationS || beat.TimeS - _waiting[^1].TimeS > LongestGapS))
        {
            EndSegment();
        }

        _waiting.Add(UsesPreviousRr ? beat.ByPreviousRr() : beat);
        BeatCount++;
        _firstBeatS ??= beat.TimeS;
        SpanS = beat.TimeS - _firstBeatS.Value;
    }

    /// <summary>Call after the last beat.</summary>
    public void EndSegment()
    {
        if (_waiting.Count == 0)
        {
            return;
        }

        var segment = new Segment(_waiting);
        _waiting.Clear();
        foreach (IntervalVariability result in Intervals)
        {
            result.Add(segment);
        }

        if (segment.Qtvi is double qtvi)
        {
            _qtviTimesDuration += qtvi * segment.DurationS;
            _qtviDurationS += segment.DurationS;
        }

        onSegment?.Invoke(segment);
    }

    public void OnBeat(Beat beat) => Add(BeatIntervals.From(beat));
}

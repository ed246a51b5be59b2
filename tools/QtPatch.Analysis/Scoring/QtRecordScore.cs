using MathNet.Numerics.Statistics;

namespace QtPatch.Analysis;

/// <summary>One record's median QT, over the beats on which the expert marked one.</summary>
internal sealed class QtRecordScore
{
    private const double LongQtcMs = 500;
    private const double LongestRrSeconds = 3;

    public QtRecordScore(ScoredRecord record)
    {
        MarkedBeat[] marked = [.. record.Experts.Where(beat => beat.QtMs is not null)];
        Name = record.Name;
        MarkedBeats = marked.Length;
        Pairs = [.. record.Match(marked).Where(pair => pair.Result.QtMs is not null)];
        ExpertQtMs = marked.Select(beat => beat.QtMs).Median();
        double foundQtMs = Pairs.Select(pair => pair.Result.QtMs).Median();
        ErrorMs = foundQtMs - ExpertQtMs;

        // Fridericia, with the expert's RR on both sides. A refusal raises no flag.
        double rrSeconds = record.Experts
            .Zip(record.Experts.Skip(1), (first, next) => next.Seconds - first.Seconds)
            .Where(seconds => seconds < LongestRrSeconds)
            .Median();
        double longQtMs = LongQtcMs * Math.Pow(rrSeconds, 1.0 / 3);
        IsLong = double.IsNaN(rrSeconds) ? null : ExpertQtMs >= longQtMs;
        FoundLong = foundQtMs >= longQtMs;
    }

    public string Name { get; }

    public double ExpertQtMs { get; }

    public double ErrorMs { get; }

    public int MeasuredBeats => Pairs.Count;

    public int MarkedBeats { get; }

    /// <summary>Null where the marks give no RR.</summary>
    public bool? IsLong { get; }

    public bool FoundLong { get; }

    internal IReadOnlyList<(MarkedBeat Expert, MarkedBeat Result)> Pairs { get; }
}

using static System.FormattableString;

namespace QtPatch.Records.Reading;

/// <summary>
/// A stretch of a recording. Its time counts from its own first sample, and its clock is moved to match.
/// </summary>
internal sealed class PartOfRecording : DerivedRecording
{
    /// <summary>An end beyond the recording's is the recording's.</summary>
    public PartOfRecording(Recording whole, double startSeconds, double endSeconds)
        : base(whole)
    {
        // It starts on a sample of the fastest signal, so that no time is shifted.
        double rateHz = whole.Signals.Max(signal => signal.RateHz);
        StartSeconds = Math.Round(startSeconds * rateHz) / rateHz;
        DurationSeconds = Math.Min(endSeconds, whole.DurationSeconds) - StartSeconds;
        if (StartSeconds < 0 || DurationSeconds * rateHz < 1)
        {
            string to = double.IsFinite(endSeconds) ? Invariant($"to {endSeconds:0.###} s") : "on";
            string part = Invariant($"part from {startSeconds:0.###} s {to}");
            throw new RecordException(Path, Invariant($"lasts {whole.DurationSeconds:0.###} s, and has no {part}"));
        }
    }

    public Recording Whole => Stored;

    /// <summary>Where it starts in the whole recording.</summary>
    public double StartSeconds { get; }

    public override double DurationSeconds { get; }

    public override DateTime? Start => Stored.Start is { Year: < 9999 } start ? start.AddSeconds(StartSeconds) : null;

    internal override TimeOnly? StartTime => Stored.StartTime?.Add(TimeSpan.FromSeconds(StartSeconds));

    internal override IEnumerable<Gap> UnstoredGaps => Stored.UnstoredGaps
        .Select(gap => (From: Within(gap.StartSeconds), To: Within(gap.EndSeconds)))
        .Where(gap => gap.To > gap.From)
        .Select(gap => new Gap(gap.From, gap.To - gap.From));

    internal override SampleReader OpenReader(Leads leads) =>
        new Reader(leads, Stored, (long)Math.Round(StartSeconds * leads.RateHz));

    private double Within(double wholeSeconds) => Math.Clamp(wholeSeconds - StartSeconds, 0, DurationSeconds);

    private sealed class Reader : Relay
    {
        public Reader(Leads leads, Recording whole, long firstSample)
            : base(leads, whole) => Source.Skip(firstSample);
    }
}

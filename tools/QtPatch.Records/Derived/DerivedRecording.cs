namespace QtPatch.Records.Reading;

/// <summary>
/// Another recording, seen with some change. It is the same in all that a subclass does not override.
/// </summary>
internal abstract class DerivedRecording : Recording
{
    protected DerivedRecording(Recording stored)
        : base(stored.Path)
    {
        Stored = stored;
        stored.Notes.ToList().ForEach(Note);
    }

    public override IReadOnlyList<string> Files => Stored.Files;

    public override IReadOnlyList<Signal> Signals => Stored.Signals;

    public override double DurationSeconds => Stored.DurationSeconds;

    public override double AnnotationRateHz => Stored.AnnotationRateHz;

    public override DateTime? Start => Stored.Start;

    internal override TimeOnly? StartTime => Stored.StartTime;

    internal override int[]? KnownEcg => Stored.KnownEcg;

    internal override IEnumerable<Gap> UnstoredGaps => Stored.UnstoredGaps;

    protected Recording Stored { get; }

    /// <summary>Reads the same leads of the stored recording. A subclass changes what comes.</summary>
    protected class Relay(Leads leads, Recording stored) : SampleReader(leads)
    {
        protected SampleReader Source { get; } = new Leads(stored, leads.Indices).Open();

        private protected override void Close() => Source.Dispose();

        private protected override void Fill(double[][] block, int count) => Source.Read(block);

        private protected override void Advance(long samples) => Source.Skip(samples);
    }
}

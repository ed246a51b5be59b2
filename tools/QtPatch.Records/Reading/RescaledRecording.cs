namespace QtPatch.Records.Reading;

/// <summary>A recording with some signals multiplied, because their header has the wrong unit.</summary>
internal sealed class RescaledRecording : Recording
{
    private readonly Recording _stored;
    private readonly double[] _factors;

    public RescaledRecording(Recording stored, Dictionary<int, double> factorsBySignal)
        : base(stored.Path)
    {
        _stored = stored;
        _factors = [.. stored.Signals.Select((_, index) => factorsBySignal.GetValueOrDefault(index, 1))];
        Signals = [.. stored.Signals.Zip(_factors, (signal, factor) => signal with { Step = signal.Step * factor })];
        stored.Notes.ToList().ForEach(Note);
    }

    public override IReadOnlyList<string> Files => _stored.Files;

    public override IReadOnlyList<Signal> Signals { get; }

    public override double DurationSeconds => _stored.DurationSeconds;

    public override double AnnotationRateHz => _stored.AnnotationRateHz;

    public override DateTime? Start => _stored.Start;

    internal override IEnumerable<Gap> UnstoredGaps => _stored.UnstoredGaps;

    internal override SampleReader OpenReader(Leads leads) => new Reader(
        leads, new Leads(_stored, leads.Indices).Open(), [.. leads.Indices.Select(index => _factors[index])]);

    private sealed class Reader(Leads leads, SampleReader stored, double[] factors) : SampleReader(leads)
    {
        private protected override void Close() => stored.Dispose();

        private protected override void Fill(double[][] block, int count)
        {
            stored.Read(block);
            for (int lead = 0; lead < factors.Length; lead++)
            {
                foreach (ref double value in block[lead].AsSpan(0, count))
                {
                    value *= factors[lead];
                }
            }
        }
    }
}

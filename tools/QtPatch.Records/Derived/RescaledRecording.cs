namespace QtPatch.Records.Reading;

/// <summary>A recording with some signals multiplied, because their header has the wrong unit.</summary>
internal sealed class RescaledRecording : DerivedRecording
{
    private readonly double[] _factors;

    public RescaledRecording(Recording stored, Dictionary<int, double> factorsBySignal)
        : base(stored)
    {
        _factors = [.. stored.Signals.Select((_, index) => factorsBySignal.GetValueOrDefault(index, 1))];
        Signals = [.. stored.Signals.Zip(_factors, (signal, factor) => signal with { Step = signal.Step * factor })];
    }

    public override IReadOnlyList<Signal> Signals { get; }

    internal override SampleReader OpenReader(Leads leads) =>
        new Reader(leads, Stored, [.. leads.Indices.Select(index => _factors[index])]);

    private sealed class Reader(Leads leads, Recording stored, double[] factors) : Relay(leads, stored)
    {
        private protected override void Fill(double[][] block, int count)
        {
            base.Fill(block, count);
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

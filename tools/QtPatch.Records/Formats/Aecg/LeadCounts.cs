using QtPatch.Records.Writing;

namespace QtPatch.Records.Aecg;

/// <summary>One lead at its own rate, as whole counts in unbroken stretches. A first pass finds those.</summary>
internal sealed class LeadCounts : IDisposable
{
    private readonly Leads _lead;
    private readonly IEnumerator<double> _samples;

    /// <param name="progress">Told the fraction of the first pass that is done.</param>
    public LeadCounts(Leads lead, string name, Action<double> progress)
    {
        (_lead, Name) = (lead, name);
        Extent extent = new Source(lead, done => progress(2 * done)).Survey(findsGaps: true)[0];
        long first = 0;
        foreach ((long gap, long missing) in extent.Gaps.Append((lead.Length, 0)))
        {
            if (gap > first)
            {
                Stretches.Add((first, gap - first));
            }

            first = gap + missing;
        }

        // EDF's zero can lie between two counts. Adding 0 keeps a minus sign off an origin of 0.
        StepMicrovolts = Math.Max(extent.Step, Math.Max(-extent.Lowest, extent.Highest) / (int.MaxValue / 2));
        OriginMicrovolts = Math.Round(Math.IEEERemainder(extent.Lowest, StepMicrovolts), 6) + 0.0;
        _samples = Samples().GetEnumerator();
    }

    public string Name { get; }

    public double RateHz => _lead.RateHz;

    public double StepMicrovolts { get; }

    public double OriginMicrovolts { get; }

    public List<(long First, long Samples)> Stretches { get; } = [];

    /// <summary>Gaps are passed over.</summary>
    public int NextCount() =>
        _samples.MoveNext() ? (int)Math.Round((_samples.Current - OriginMicrovolts) / StepMicrovolts) : 0;

    public void Dispose() => _samples.Dispose();

    private IEnumerable<double> Samples()
    {
        using SampleReader reader = _lead.Open();
        double[][] block = _lead.NewBlock();
        while (reader.Read(block) is > 0 and int count)
        {
            for (int i = 0; i < count; i++)
            {
                if (!double.IsNaN(block[0][i]))
                {
                    yield return block[0][i];
                }
            }
        }
    }
}

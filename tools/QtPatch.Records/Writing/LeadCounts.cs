namespace QtPatch.Records.Writing;

/// <summary>One lead at its own rate, as whole counts in unbroken stretches. A first pass finds those.</summary>
internal sealed class LeadCounts : IDisposable
{
    private readonly Leads _lead;
    private readonly IEnumerator<double> _samples;
    private int _nextStretch;

    public LeadCounts(Leads leads, int signal, string name)
    {
        (_lead, Name) = (new Leads(leads.Recording, [signal]), name);
        var extent = new Extent(_lead.Signals[0]);
        long position = 0;
        foreach (double[] block in Blocks())
        {
            extent.Add(block);
            foreach (double value in block)
            {
                AddToStretches(position++, value);
            }
        }

        // EDF's zero can lie between two counts. Adding 0 keeps a minus sign off an origin of 0.
        StepMicrovolts = Math.Max(extent.Step, Math.Max(-extent.Lowest, extent.Highest) / (int.MaxValue / 2));
        OriginMicrovolts = Math.Round(Math.IEEERemainder(extent.Lowest, StepMicrovolts), 6) + 0.0;
        _samples = Blocks().SelectMany(block => block).Where(double.IsFinite).GetEnumerator();
    }

    public string Name { get; }

    public string Path => _lead.Recording.Path;

    public double RateHz => _lead.RateHz;

    public double StepMicrovolts { get; }

    public double OriginMicrovolts { get; }

    public List<(long First, long Samples)> Stretches { get; } = [];

    public IEnumerable<int> NextStretch()
    {
        for (long left = Stretches[_nextStretch++].Samples; left > 0 && _samples.MoveNext(); left--)
        {
            yield return (int)Math.Round((_samples.Current - OriginMicrovolts) / StepMicrovolts);
        }
    }

    public void Dispose() => _samples.Dispose();

    private void AddToStretches(long position, double value)
    {
        if (double.IsNaN(value))
        {
            return;
        }

        if (Stretches is [.., var last] && last.First + last.Samples == position)
        {
            Stretches[^1] = (last.First, last.Samples + 1);
        }
        else
        {
            Stretches.Add((position, 1));
        }
    }

    private IEnumerable<double[]> Blocks()
    {
        using SampleReader reader = _lead.Open();
        double[][] block = _lead.NewBlock();
        while (reader.Read(block) is > 0 and int count)
        {
            yield return block[0][..count];
        }
    }
}

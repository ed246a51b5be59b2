namespace QtPatch.Records.Reading;

/// <summary>Reads leads that each have a stream of their own, so that they can differ in file, rate and skew.</summary>
internal sealed class StreamBundle : SampleReader
{
    private readonly List<ISignalStream> _streams = [];

    public StreamBundle(Leads leads, Func<int, ISignalStream> openSignal)
        : base(leads)
    {
        foreach (int index in leads.Indices)
        {
            double rateRatio = leads.Recording.Signals[index].RateHz / leads.RateHz;
            _streams.Add(rateRatio < 1 ? new UpsampledStream(openSignal(index), rateRatio) : openSignal(index));
        }
    }

    private protected override void Close() => _streams.ForEach(stream => stream.Dispose());

    private protected override void Advance(long samples) => _streams.ForEach(stream => stream.Skip(samples));

    private protected override void Fill(double[][] block, int count)
    {
        for (int lead = 0; lead < _streams.Count; lead++)
        {
            _streams[lead].Read(block[lead].AsSpan(0, count));
        }
    }
}

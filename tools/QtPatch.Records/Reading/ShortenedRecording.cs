namespace QtPatch.Records.Reading;

/// <summary>A recording with some stretches of time cut out.</summary>
/// <param name="cuts">In order, in the time of the whole recording.</param>
internal sealed class ShortenedRecording(Recording whole, IReadOnlyList<Gap> cuts) : Recording(whole.Path)
{
    public override IReadOnlyList<Signal> Signals => whole.Signals;

    public override double DurationSeconds => whole.DurationSeconds - cuts.Sum(cut => cut.Seconds);

    internal override SampleReader OpenReader(Leads leads) =>
        new Reader(leads, new Leads(whole, leads.Indices).Open(), new Queue<Gap>(cuts));

    private sealed class Reader(Leads leads, SampleReader whole, Queue<Gap> cuts) : SampleReader(leads)
    {
        private readonly double _rateHz = leads.RateHz;
        private long _position;

        private protected override void Close() => whole.Dispose();

        private protected override void Fill(double[][] block, int count)
        {
            // A cut is made at the start of the next block, which is no different within a long gap.
            if (cuts.TryPeek(out Gap cut) && _position >= cut.StartSeconds * _rateHz)
            {
                Skip(block, (long)Math.Round(cuts.Dequeue().Seconds * _rateHz));
            }

            _position += whole.Read(block);
        }

        private void Skip(double[][] block, long samples)
        {
            long blocks = Math.DivRem(samples, block[0].Length, out long rest);
            for (long skipped = 0; skipped < blocks; skipped++)
            {
                whole.Read(block);
            }

            whole.Read(Array.ConvertAll(block, _ => new double[rest]));
            _position += samples;
        }
    }
}

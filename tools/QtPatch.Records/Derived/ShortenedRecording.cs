namespace QtPatch.Records.Reading;

/// <summary>A recording with the middles of some long gaps cut out.</summary>
/// <param name="cuts">In order, in the time of the whole recording.</param>
internal sealed class ShortenedRecording(Recording whole, IReadOnlyList<Gap> cuts) : DerivedRecording(whole)
{
    public override double DurationSeconds => Stored.DurationSeconds - cuts.Sum(cut => cut.Seconds);

    internal override IEnumerable<Gap> UnstoredGaps => [];

    internal override SampleReader OpenReader(Leads leads) => new Reader(leads, Stored, new Queue<Gap>(cuts));

    private sealed class Reader(Leads leads, Recording whole, Queue<Gap> cuts) : Relay(leads, whole)
    {
        private readonly double _rateHz = leads.RateHz;

        private protected override void Fill(double[][] block, int count)
        {
            // A cut is made at the start of the next block, which is no different within a long gap.
            if (cuts.TryPeek(out Gap cut) && Source.Position >= cut.StartSeconds * _rateHz)
            {
                Source.Skip((long)Math.Round(cuts.Dequeue().Seconds * _rateHz));
            }

            base.Fill(block, count);
        }
    }
}

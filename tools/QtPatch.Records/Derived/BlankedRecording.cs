namespace QtPatch.Records.Reading;

/// <summary>A recording with gaps where its file holds samples that mean nothing.</summary>
/// <param name="gapsBySignal">Each signal's are in order.</param>
internal sealed class BlankedRecording(Recording stored, Dictionary<int, List<Gap>> gapsBySignal)
    : DerivedRecording(stored)
{
    internal override SampleReader OpenReader(Leads leads) =>
        new Reader(leads, Stored, [.. leads.Indices.Select(index => gapsBySignal.GetValueOrDefault(index, []))]);

    private sealed class Reader(Leads leads, Recording stored, List<Gap>[] gaps) : Relay(leads, stored)
    {
        private readonly double _rateHz = leads.RateHz;
        private readonly int[] _firstUnfinished = new int[gaps.Length];

        private protected override void Fill(double[][] block, int count)
        {
            base.Fill(block, count);
            for (int lead = 0; lead < gaps.Length; lead++)
            {
                for (ref int next = ref _firstUnfinished[lead]; next < gaps[lead].Count; next++)
                {
                    int from = PlaceInBlock(gaps[lead][next].StartSeconds, count);
                    int to = PlaceInBlock(gaps[lead][next].EndSeconds, count);
                    block[lead].AsSpan(from..Math.Max(from, to)).Fill(double.NaN);
                    if (to == count)
                    {
                        break;
                    }
                }
            }
        }

        private int PlaceInBlock(double seconds, int count) =>
            (int)Math.Clamp(Math.Round(seconds * _rateHz) - Position, 0, count);
    }
}

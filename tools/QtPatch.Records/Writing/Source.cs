using QtPatch.Records.Reading;

namespace QtPatch.Records.Writing;

/// <summary>
/// The signals to be written, each at its own rate, cut into frames: the shortest time that holds a whole number of
/// samples of every one.
/// </summary>
internal sealed class Source
{
    private const int LongestFrameSamples = 100_000;

    // The first finds each signal's range, and the second writes it.
    private const int Passes = 2;

    private readonly int[] _ecg;
    private int _passesDone;

    /// <param name="progress">Told the fraction done.</param>
    public Source(Leads leads, Action<double> progress)
    {
        (Leads, Progress) = (leads, progress);
        _ecg = LeadChoice.FoundEcg(leads.Recording);
        int fastest = Enumerable.Range(1, LongestFrameSamples)
            .FirstOrDefault(samples => Signals.All(signal => IsWhole(samples * signal.RateHz / leads.RateHz)));
        FrameRateHz = fastest > 0
            ? leads.RateHz / fastest
            : throw new RecordException(leads.Recording.Path, "mixes too many rates; choose signals with --leads");
        SamplesPerFrame = [.. Signals.Select(signal => (int)Math.Round(signal.RateHz / FrameRateHz))];
        Frames = (leads.Length + fastest - 1) / fastest;

        static bool IsWhole(double samples) => Math.Abs(samples - Math.Round(samples)) < 1e-9;
    }

    public Leads Leads { get; }

    public Action<double> Progress { get; }

    public IReadOnlyList<Signal> Signals => Leads.Signals;

    public double FrameRateHz { get; }

    public int[] SamplesPerFrame { get; }

    public long Frames { get; }

    /// <summary>Frames in a block that is quick to handle and small enough to hold.</summary>
    public int HandyFrames => Math.Max(1, 16_384 / SamplesPerFrame.Sum());

    public bool IsEcg(int signal) => _ecg.Contains(Leads.Indices[signal]);

    /// <summary>One pass in blocks, [signal][sample]. The buffer is reused, and NaN pads the last block.</summary>
    public IEnumerable<(double[][] Samples, int Frames)> Blocks(int blockFrames)
    {
        double[][] samples = Array.ConvertAll(SamplesPerFrame, perFrame => new double[perFrame * blockFrames]);
        List<(SampleReader Reader, double[][] Block)> byRate = [];
        try
        {
            foreach (IGrouping<int, int> rate in Enumerable.Range(0, Signals.Count).GroupBy(i => SamplesPerFrame[i]))
            {
                var leads = new Leads(Leads.Recording, [.. rate.Select(i => Leads.Indices[i])]);
                byRate.Add((leads.Open(), [.. rate.Select(i => samples[i])]));
            }

            for (long frame = 0; frame < Frames; frame += blockFrames)
            {
                foreach ((SampleReader reader, double[][] block) in byRate)
                {
                    int count = reader.Read(block);
                    Array.ForEach(block, signal => signal.AsSpan(count).Fill(double.NaN));
                }

                Progress((_passesDone + ((double)frame / Frames)) / Passes);
                yield return (samples, (int)Math.Min(blockFrames, Frames - frame));
            }

            _passesDone++;
        }
        finally
        {
            byRate.ForEach(rate => rate.Reader.Dispose());
        }
    }

    /// <summary>A pass that finds what each signal's values need.</summary>
    public Extent[] Survey(bool findsGaps = false)
    {
        Extent[] extents = [.. Signals.Select(signal => new Extent(signal, findsGaps))];
        foreach ((double[][] samples, int frames) in Blocks(HandyFrames))
        {
            for (int signal = 0; signal < extents.Length; signal++)
            {
                extents[signal].Add(samples[signal].AsSpan(0, frames * SamplesPerFrame[signal]));
            }

            Limits.CheckGapCount(Leads.Recording.Path, extents.Sum(extent => extent.Gaps.Count));
        }

        return extents;
    }
}

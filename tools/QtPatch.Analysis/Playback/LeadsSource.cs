using MathNet.Numerics.Statistics;
using QtPatch.Records;
using QtPatch.Simulator;

namespace QtPatch.Analysis;

/// <summary>A recording's leads on the electrodes of a virtual patch, streamed from the file.</summary>
internal sealed class LeadsSource : IBlockSource, IDisposable
{
    // This close to the chip's range or beyond it, an offset is the recorder's, such as a single supply's mid-rail.
    private const double LargestElectrodeOffsetMicrovolts = 350_000;

    private readonly SampleReader _reader;
    private readonly RecordingSource _resampled;
    private readonly double[] _offsets;

    public LeadsSource(Leads leads)
    {
        _offsets = RemovedMicrovolts(leads);
        _reader = leads.Open();
        _resampled = new RecordingSource(leads.Signals.Count, leads.RateHz, new FlatStretches(Read, leads.RateHz).Read);
    }

    public int LeadCount => _resampled.LeadCount;

    /// <summary>
    /// For each lead, the level where the samples begin, if that would put the chip out of range, and else 0.
    /// </summary>
    public static double[] RemovedMicrovolts(Leads leads)
    {
        double[][] block = leads.NewBlock();
        using SampleReader reader = leads.Open();
        int count = reader.Read(block);
        while (count > 0 && block.All(lead => !lead.AsSpan(0, count).ContainsAnyExcept(double.NaN)))
        {
            count = reader.Read(block);
        }

        return
        [
            .. block.Select(lead => lead[..count])
                .Select(lead => Array.Exists(lead, IsBeyondRange) ? lead.Where(double.IsFinite).Median() : 0)
                .Select(level => IsBeyondRange(level) ? level : 0),
        ];

        static bool IsBeyondRange(double microvolts) => Math.Abs(microvolts) > LargestElectrodeOffsetMicrovolts;
    }

    public void Sample(long timeNs, int periodNs, double[] microvolts) =>
        _resampled.Sample(timeNs, periodNs, microvolts);

    public void Sample(long firstTimeNs, int periodNs, double[][] microvolts, int count) =>
        ((IBlockSource)_resampled).Sample(firstTimeNs, periodNs, microvolts, count);

    public void Dispose() => _reader.Dispose();

    private int Read(double[][] block)
    {
        int count = _reader.Read(block);
        for (int lead = 0; lead < block.Length; lead++)
        {
            foreach (ref double microvolts in block[lead].AsSpan(0, _offsets[lead] == 0 ? 0 : count))
            {
                microvolts -= _offsets[lead];
            }
        }

        return count;
    }
}

using QtPatch.Simulator;

namespace QtPatch.Analysis.Signals;

/// <summary>A piece of a recording to analyse, its core, with some of the signal on each side for context.</summary>
/// <param name="Microvolts">By lead, then by sample. NaN is a gap.</param>
/// <param name="FirstSample">Where <paramref name="Microvolts"/> starts in the recording.</param>
/// <param name="CoreStart">An index into <paramref name="Microvolts"/>.</param>
/// <param name="CoreEnd">The index after the core.</param>
internal sealed record Passage(double[][] Microvolts, long FirstSample, int CoreStart, int CoreEnd)
{
    /// <summary>Holds the neighbouring beat at the slowest rate, and lets filters settle.</summary>
    private const int MarginS = 3;

    public int Length => Microvolts[0].Length;

    /// <summary>Cuts a signal into cores that do not overlap, holding one passage at a time.</summary>
    public static IEnumerable<Passage> Of(ISignalSource source, double durationS, int rateHz, int coreS)
    {
        int periodNs = 1_000_000_000 / rateHz;
        long total = Math.Max((long)Math.Round(durationS * rateHz), 1);
        var frame = new double[source.LeadCount];
        List<double>[] held = [.. frame.Select(_ => new List<double>())];
        long next = 0;
        for (long core = 0; core < total; core += coreS * rateHz)
        {
            long first = Math.Max(core - (MarginS * rateHz), 0);
            long coreEnd = Math.Min(core + (coreS * rateHz), total);
            Array.ForEach(held, lead => lead.RemoveRange(0, lead.Count - (int)(next - first)));
            for (; next < Math.Min(coreEnd + (MarginS * rateHz), total); next++)
            {
                source.Sample(next * periodNs, periodNs, frame);
                for (int lead = 0; lead < frame.Length; lead++)
                {
                    held[lead].Add(frame[lead]);
                }
            }

            yield return new Passage(
                [.. held.Select(lead => lead.ToArray())], first, (int)(core - first), (int)(coreEnd - first));
        }
    }
}

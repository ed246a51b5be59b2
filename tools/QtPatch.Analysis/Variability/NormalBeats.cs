using MathNet.Numerics.Statistics;

namespace QtPatch.Analysis.Variability;

/// <summary>Empties the beats whose timing does not come from the sinus node. One of them swamps a spectrum.</summary>
internal static class NormalBeats
{
    private const int NeighboursEachSide = 5;
    private const double RrTolerance = 0.2;

    /// <summary>
    /// An ectopic beat and the one after it lose their intervals, and so does a beat whose RR is far from its
    /// neighbours', which catches a missed or false beat and an ectopic one that carries no label.
    /// </summary>
    public static BeatIntervals[] Of(IReadOnlyList<BeatIntervals> beats)
    {
        var normal = new BeatIntervals[beats.Count];
        bool followsEctopic = false;
        for (int i = 0; i < beats.Count; i++)
        {
            BeatIntervals beat = beats[i];
            double usualRrMs = MedianRrMsAround(beats, i);
            bool isEctopic = beat.IsEctopic || beat.RrMs < (1 - RrTolerance) * usualRrMs;
            bool isLate = beat.RrMs > (1 + RrTolerance) * usualRrMs;
            normal[i] = isEctopic || isLate || followsEctopic ? new BeatIntervals(beat.TimeS) : beat;
            followsEctopic = isEctopic;
        }

        return normal;
    }

    private static double MedianRrMsAround(IReadOnlyList<BeatIntervals> beats, int index)
    {
        Span<double> rrMs = stackalloc double[(2 * NeighboursEachSide) + 1];
        int count = 0;
        int last = Math.Min(index + NeighboursEachSide, beats.Count - 1);
        for (int i = Math.Max(index - NeighboursEachSide, 0); i <= last; i++)
        {
            if (beats[i].RrMs is double ms)
            {
                rrMs[count++] = ms;
            }
        }

        return ArrayStatistics.MedianInplace(rrMs[..count].ToArray());
    }
}

namespace QtPatch.Analysis.Variability;

/// <summary>Empties the beats whose timing does not come from the sinus node. One of them swamps a spectrum.</summary>
internal static class NormalBeats
{
    private const int NeighboursEachSide = 5;
    private const double Tolerance = 0.2;

    /// <summary>
    /// An ectopic beat and the one after it lose their intervals, and so does a beat whose RR is far from its
    /// neighbours', which catches a missed or false beat and an ectopic one that carries no label. A QT that is as
    /// far off was measured to the wrong wave, and its beat keeps only its RR.
    /// </summary>
    public static BeatIntervals[] Of(IReadOnlyList<BeatIntervals> beats)
    {
        var normal = new BeatIntervals[beats.Count];
        bool followsEctopic = false;
        for (int i = 0; i < beats.Count; i++)
        {
            BeatIntervals beat = beats[i];
            double rrDeviation = Deviation(beats, i, Interval.Rr);
            bool isEctopic = beat.IsEctopic || rrDeviation < -Tolerance;
            normal[i] = isEctopic || followsEctopic || rrDeviation > Tolerance ? new BeatIntervals(beat.TimeS)
                : Math.Abs(Deviation(beats, i, Interval.Qt)) > Tolerance ? new BeatIntervals(beat.TimeS, beat.RrMs)
                : beat;
            followsEctopic = isEctopic;
        }

        return normal;
    }

    /// <summary>As a share of the median around the beat; 0 if the beat lacks the interval.</summary>
    private static double Deviation(IReadOnlyList<BeatIntervals> beats, int index, Interval interval)
    {
        if (interval.MsOf(beats[index]) is not double ownMs)
        {
            return 0;
        }

        Span<double> aroundMs = stackalloc double[(2 * NeighboursEachSide) + 1];
        int count = 0;
        int last = Math.Min(index + NeighboursEachSide, beats.Count - 1);
        for (int i = Math.Max(index - NeighboursEachSide, 0); i <= last; i++)
        {
            if (interval.MsOf(beats[i]) is double ms)
            {
                aroundMs[count++] = ms;
            }
        }

        aroundMs[..count].Sort();
        return (ownMs / aroundMs[count / 2]) - 1;
    }
}

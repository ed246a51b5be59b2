namespace QtPatch.Ecg;

/// <summary>Marks an average's T end, as the mean of the leads' crossings near where it is expected.</summary>
internal sealed class LeadCrossings
{
    // A limb whose crossing is further than this from the expected end is another one, or ends unclearly.
    private const int FurthestFine = 35 * Timebase.Fine / Timebase.PeriodMs;

    private readonly ModelReader _model;
    private readonly LimbFinder _finder;
    private readonly IPacer _pacer;

    public LeadCrossings(ModelReader model, IPacer pacer)
    {
        _model = model;
        _finder = new LimbFinder(pacer);
        _pacer = pacer;
    }

    /// <summary>Also notes the clearest limb in the marks. Absent if no lead has such a crossing.</summary>
    public int EndFine(int expectedFine, Trace[] traces, int[] noiseFalls, AverageMarks marks, int last)
    {
        int offsetSum = 0, weightSum = 0, clearest = 0;
        for (int lead = 0; lead < traces.Length; lead++)
        {
            _pacer.Pace();
            if (_model.ReadingOf(lead).Weight == 0 || !_finder.Find(traces[lead], expectedFine, marks.FirstOfT, last))
            {
                continue;
            }

            // The weight fades with the distance, so that QT does not jump as a lead's crossing comes into reach.
            _pacer.Pace();
            int offsetFine = _finder.TEndFine - expectedFine;
            int clarity = Ints.Sqrt((_finder.Limb.Slope << 11) / (noiseFalls[lead] + TWave.FallGain));
            int weight = Ints.Max(clarity * (FurthestFine - Ints.Abs(offsetFine)) / Timebase.Fine, 0);
            offsetSum += weight * offsetFine;
            weightSum += weight;
            if (weight > clearest)
            {
                clearest = weight;
                marks.LimbLead = lead;
                marks.Limb.CopyFrom(_finder.Limb);
            }
        }

        return weightSum == 0 ? Measure.Absent : expectedFine + (offsetSum / weightSum);
    }
}

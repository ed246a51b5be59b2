namespace QtPatch.Ecg;

/// <summary>
/// Measures one lead's noise where it matters: as the mean difference between this beat's T wave and the last clean
/// one's, in microvolts over steps of 40 ms. A beat far noisier than its neighbours is rejected.
/// </summary>
internal sealed class NoiseGauge
{
    public const int StepSamples = 40 / Timebase.PeriodMs;

    private const int MostSteps = 8;
    private const int AlwaysCleanMicrovolts = 12;
    private const int UnknownMicrovolts = 200;

    // Step k begins at sample k * StepSamples of the beat, and is kept at k % MostSteps.
    private short[] _reference = new short[MostSteps];
    private short[] _steps = new short[MostSteps];
    private int _referenceFrom;
    private int _referenceTo;
    private int _usualMicrovolts = UnknownMicrovolts;

    /// <summary>Of the last beat; absent if it had none to be compared with.</summary>
    public int Microvolts { get; private set; }

    public void Forget() => _referenceTo = 0;

    /// <summary>Returns whether the beat is clean, judging by the last of its samples between two.</summary>
    /// <param name="expectedMicrovolts">What the T wave's own changes from beat to beat may add.</param>
    public bool Accepts(Trace trace, int first, int end, int expectedMicrovolts)
    {
        short[] samples = trace.Samples, steps = _steps, reference = _reference;
        int to = (end - 1) / StepSamples, from = Ints.Max((first + (StepSamples / 2)) / StepSamples, to - MostSteps);
        int comparedFrom = Ints.Max(from, _referenceFrom), comparedTo = Ints.Min(to, _referenceTo);
        int at = trace.Start + (from * StepSamples), previous = samples[at & Trace.Mask], sum = 0;
        for (int k = from, drift = (trace.Drift * StepSamples) >> Timebase.FineBits; k < to; k++)
        {
            int sample = samples[(at += StepSamples) & Trace.Mask];
            int difference = (steps[k % MostSteps] = (short)(sample - previous - drift)) - reference[k % MostSteps];
            sum += k < comparedFrom || k >= comparedTo ? 0 : difference < 0 ? -difference : difference;
            previous = sample;
        }

        int microvolts = Microvolts = comparedTo > comparedFrom ? sum / (comparedTo - comparedFrom) : Measure.Absent;
        if (microvolts > (_usualMicrovolts * 3) + AlwaysCleanMicrovolts + expectedMicrovolts)
        {
            // If this goes on it is the new normal, whether it is noise or a T wave that has changed.
            _usualMicrovolts += (_usualMicrovolts / 4) + 1;
            return false;
        }

        _usualMicrovolts += microvolts == Measure.Absent ? 0 : (microvolts - _usualMicrovolts) >> 2;
        _steps = reference;
        _reference = steps;
        _referenceFrom = from;
        _referenceTo = to;
        return true;
    }
}

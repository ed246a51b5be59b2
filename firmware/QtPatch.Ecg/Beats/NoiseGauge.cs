namespace QtPatch.Ecg;

/// <summary>
/// Measures one lead's noise where it matters: as the mean difference between this beat's T wave and the last clean
/// one's, in microvolts over steps of 40 ms. A beat far noisier than its neighbours is rejected.
/// </summary>
internal sealed class NoiseGauge
{
    public const int StepSamples = 40 / Timebase.PeriodMs;

    private const int First = AveragedBeat.AlignmentIndex + (80 / Timebase.PeriodMs);
    private const int MostSteps = 9;
    private const int AlwaysCleanMicrovolts = 12;
    private const int UnknownMicrovolts = 200;

    private short[] _reference = new short[MostSteps];
    private short[] _steps = new short[MostSteps];
    private int _referenceCount;
    private int _usualMicrovolts = UnknownMicrovolts;

    /// <summary>Of the last beat; absent if it had none to be compared with.</summary>
    public int Microvolts { get; private set; }

    public void Forget() => _referenceCount = 0;

    /// <summary>Returns whether the beat is clean, judging by its samples before <paramref name="end"/>.</summary>
    public bool Accepts(Trace trace, int end)
    {
        short[] samples = trace.Samples, steps = _steps, reference = _reference;
        int count = Ints.Clamp((end - 1 - First) / StepSamples, 1, MostSteps);
        int compared = Ints.Min(count, _referenceCount);
        int drift = (trace.Drift * StepSamples) >> Timebase.FineBits;
        int previous = samples[(trace.Start + First) & Trace.Mask], sum = 0;
        for (int i = 0, at = trace.Start + First + StepSamples; i < count; i++, at += StepSamples)
        {
            int sample = samples[at & Trace.Mask];
            int difference = (steps[i] = (short)(sample - previous - drift)) - reference[i];
            sum += i >= compared ? 0 : difference < 0 ? -difference : difference;
            previous = sample;
        }

        Microvolts = compared == 0 ? Measure.Absent : sum / compared;
        if (Microvolts > (_usualMicrovolts * 3) + AlwaysCleanMicrovolts)
        {
            // If this goes on it is the new normal, whether it is noise or a T wave that has changed.
            _usualMicrovolts += (_usualMicrovolts / 4) + 1;
            return false;
        }

        _usualMicrovolts += compared == 0 ? 0 : (Microvolts - _usualMicrovolts) >> 2;
        _steps = reference;
        _reference = steps;
        _referenceCount = count;
        return true;
    }
}

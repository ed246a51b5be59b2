namespace QtPatch.Ecg;

/// <summary>
/// Measures one lead's noise where it matters: as the mean difference between this beat's T wave and the last clean
/// one's, in microvolts over steps of 40 ms. A beat far noisier than its neighbours is rejected.
/// </summary>
internal sealed class NoiseGauge
{
    public const int StepSamples = 40 / Timebase.PeriodMs;

    private const int MostSteps = 8;
    private const int StepsPerBeat = AveragedBeat.Capacity / StepSamples;
    private const int UnknownMicrovolts = 200;

    // A beat is rejected if it has this many times the usual noise, and this much more.
    private const int NoisyTimes = 3;
    private const int AlwaysCleanMicrovolts = 12;

    // A step before the QRS shows the noise without the T wave. If the T wave's steps differ this many times more,
    // and by this much, it is the wave that changes.
    private const int QuietStepAt = AveragedBeat.AlignmentIndex - (120 / Timebase.PeriodMs);
    private const int ChangingTimes = 5;
    private const int ChangingMicrovolts = 20;

    // Step k is the rise from sample k * StepSamples of the beat.
    private short[] _steps = new short[StepsPerBeat];
    private short[] _cleanSteps = new short[StepsPerBeat];
    private int _cleanFrom;
    private int _cleanTo;
    private int _usualMicrovolts = UnknownMicrovolts;
    private int _lastQuietStep;
    private int _quietMicrovolts = UnknownMicrovolts;

    /// <summary>Of the last beat; absent if it had none to be compared with.</summary>
    public int Microvolts { get; private set; }

    public bool IsOnlyTChanging => _usualMicrovolts > (_quietMicrovolts * ChangingTimes) + ChangingMicrovolts;

    public void Forget() => _cleanTo = 0;

    /// <summary>Returns whether the beat is clean, judging by the last of its samples between two.</summary>
    /// <param name="expectedMicrovolts">What the T wave's own changes from beat to beat may add.</param>
    public bool Accepts(Trace trace, int first, int end, int expectedMicrovolts)
    {
        int to = (end - 1) / StepSamples;
        int from = Ints.Max((first + (StepSamples / 2)) / StepSamples, to - MostSteps);
        int microvolts = Compare(trace, from, to);
        Microvolts = microvolts;
        FollowQuietStep(trace);
        if (microvolts > (_usualMicrovolts * NoisyTimes) + AlwaysCleanMicrovolts + expectedMicrovolts)
        {
            // If this goes on it is the new normal, whether it is noise or a T wave that has changed.
            _usualMicrovolts += (_usualMicrovolts / 4) + 1;
            return false;
        }

        if (microvolts != Measure.Absent)
        {
            _usualMicrovolts += (microvolts - _usualMicrovolts) >> 2;
        }

        short[] free = _cleanSteps;
        _cleanSteps = _steps;
        _steps = free;
        _cleanFrom = from;
        _cleanTo = to;
        return true;
    }

    private void FollowQuietStep(Trace trace)
    {
        int at = trace.Start + QuietStepAt;
        int step = (short)(trace.Samples[(at + StepSamples) & Trace.Mask] - trace.Samples[at & Trace.Mask]);
        _quietMicrovolts += (Ints.Abs(step - _lastQuietStep) - _quietMicrovolts) >> 2;
        _lastQuietStep = step;
    }

    /// <summary>Takes the beat's steps, and returns their mean difference from the clean beat's.</summary>
    private int Compare(Trace trace, int from, int to)
    {
        short[] samples = trace.Samples, steps = _steps, cleanSteps = _cleanSteps;
        int cleanFrom = _cleanFrom, cleanTo = _cleanTo;
        int drift = (trace.Drift * StepSamples) >> Timebase.FineBits;
        int at = trace.Start + (from * StepSamples);
        int previous = samples[at & Trace.Mask];
        int sum = 0, count = 0;
        for (int k = from; k < to; k++)
        {
            at += StepSamples;
            int sample = samples[at & Trace.Mask];
            short step = (short)(sample - previous - drift);
            steps[k] = step;
            previous = sample;
            if (k >= cleanFrom && k < cleanTo)
            {
                int difference = step - cleanSteps[k];
                sum += difference < 0 ? -difference : difference;
                count++;
            }
        }

        return count == 0 ? Measure.Absent : sum / count;
    }
}

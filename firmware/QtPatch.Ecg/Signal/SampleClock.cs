namespace QtPatch.Ecg;

/// <summary>
/// Gives the time of a sample index, on both sides of the last gap. Indices count the samples that were kept, at
/// 200 Hz. They wrap after 124 days, so they are only ever compared by their difference.
/// </summary>
internal sealed class SampleClock
{
    private const int FarSamples = 1 << 20;

    // From when a sample is taken to the moment that its filtered value shows.
    private readonly int _delayNs;
    private int _gapIndex;
    private long _gapStartNs;
    private long _gapEndNs;

    public SampleClock(int samplePeriodNs, long startTimeMs)
    {
        // A sample from the rate converter stands for the middle of its inputs.
        _delayNs = LeadFilter.DelayNs - ((Timebase.PeriodNs - samplePeriodNs) / 2);
        _gapStartNs = startTimeMs * 1_000_000;
        _gapEndNs = _gapStartNs;
    }

    public long TakenNs(int index)
    {
        int samples = index - _gapIndex;
        return (samples < 0 ? _gapStartNs : _gapEndNs) + ((long)samples * Timebase.PeriodNs);
    }

    /// <summary>The time of what the filtered signal shows at an index.</summary>
    public long ShownMs(int index) => (TakenNs(index) - _delayNs) / 1_000_000;

    /// <summary>Says when the sample at an index, the next to come, will be taken.</summary>
    public void Jump(int index, long takenNs)
    {
        _gapStartNs = index == _gapIndex ? _gapStartNs : TakenNs(index);
        _gapIndex = index;
        _gapEndNs = takenNs;
    }

    /// <summary>Called now and then, to keep the difference of indices far from wrapping.</summary>
    public void Follow(int index)
    {
        if (index - _gapIndex > FarSamples)
        {
            Jump(index, TakenNs(index));
        }
    }
}

namespace QtPatch.Ecg;

/// <summary>
/// Gives the time of a sample index. Indices count the samples that were kept, at 200 Hz. They wrap after 124 days,
/// so they are only ever compared by their difference.
/// </summary>
internal sealed class SampleClock
{
    // From when a sample is taken to the moment that its filtered value shows.
    private readonly int _delayNs;
    private int _knownIndex;
    private long _knownNs;

    public SampleClock(int samplePeriodNs, long startTimeMs)
    {
        // A sample from the rate converter stands for the middle of its inputs.
        _delayNs = LeadFilter.DelayNs - ((Timebase.PeriodNs - samplePeriodNs) / 2);
        _knownNs = startTimeMs * 1_000_000;
    }

    public long TakenNs(int index) => _knownNs + ((long)(index - _knownIndex) * Timebase.PeriodNs);

    /// <summary>The time of what the filtered signal shows at an index.</summary>
    public long ShownMs(int index) => (TakenNs(index) - _delayNs) / 1_000_000;

    /// <summary>Called after a gap, and often enough in between that the difference of indices stays small.</summary>
    public void Set(int index, long takenNs)
    {
        _knownIndex = index;
        _knownNs = takenNs;
    }
}

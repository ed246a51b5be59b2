using QtPatch.Hal;

namespace QtPatch.Analysis;

/// <summary>Has a front end with a FIFO give one sample a read, so that a playback can end at any.</summary>
internal sealed class SampleBySample(IHighPassFrontEnd frontEnd, IClock clock) : IHighPassFrontEnd
{
    // Work takes no time in a playback, so nothing but the next turn comes for a sample that is due so much later.
    private const int PeriodUs = 5000;

    public int HighPassMillihertz => frontEnd.HighPassMillihertz;

    public int SkippedSamples => frontEnd.SkippedSamples;

    public int LeadsOffMask => frontEnd.LeadsOffMask;

    public int OverRangeMask => frontEnd.OverRangeMask;

    public FrontEndFault Fault => frontEnd.Fault;

    public bool Supports(int leadCount, int samplePeriodNs) => frontEnd.Supports(leadCount, samplePeriodNs);

    public void Start(int leadCount, int samplePeriodNs) => frontEnd.Start(leadCount, samplePeriodNs);

    public void Stop() => frontEnd.Stop();

    public FrontEndEvents Read(int[] microvolts, int at = 0) => frontEnd.Read(microvolts, at);

    public long Fill(SampleRing ring)
    {
        int at = ring.Head & (SampleRing.Capacity - 1);
        ring.AddRead(Read(ring.Microvolts, at), this);
        return clock.NowUs + PeriodUs;
    }
}

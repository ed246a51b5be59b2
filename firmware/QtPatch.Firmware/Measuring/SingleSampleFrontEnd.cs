using QtPatch.Hal;

namespace QtPatch.Firmware;

/// <summary>Fits a front end that has only <see cref="IFrontEnd.Read"/> to the ring, and says when it is due.</summary>
internal sealed class SingleSampleFrontEnd : IBlockFrontEnd
{
    private readonly IFrontEnd _frontEnd;
    private readonly IClock _clock;

    // A little too long, so that drift cannot make each sample seem due sooner than the last.
    private int _periodUs;
    private long _dueUs;

    public SingleSampleFrontEnd(IFrontEnd frontEnd, IClock clock)
    {
        _frontEnd = frontEnd;
        _clock = clock;
    }

    public int SkippedSamples => _frontEnd.SkippedSamples;

    public int LeadsOffMask => _frontEnd.LeadsOffMask;

    public int OverRangeMask => _frontEnd.OverRangeMask;

    public FrontEndFault Fault => _frontEnd.Fault;

    public bool Supports(int leadCount, int samplePeriodNs) => _frontEnd.Supports(leadCount, samplePeriodNs);

    public void Start(int leadCount, int samplePeriodNs)
    {
        _frontEnd.Start(leadCount, samplePeriodNs);
        _periodUs = (samplePeriodNs / 1000) + 1;
        _dueUs = _clock.NowUs;
    }

    public void Stop() => _frontEnd.Stop();

    public FrontEndEvents Read(int[] microvolts, int at = 0) => _frontEnd.Read(microvolts, at);

    public long Fill(SampleRing ring)
    {
        FrontEndEvents events = Read(ring.Microvolts, (ring.Head & (SampleRing.Capacity - 1)) * ring.LeadCount);
        ring.AddRead(events, this);

        // This sample was due when the last call said, unless some went missing, and no later than it was read.
        long nowUs = _clock.NowUs;
        bool isInStep = (events & (FrontEndEvents.NoSample | FrontEndEvents.Skipped)) == 0;
        _dueUs = (isInStep && _dueUs < nowUs ? _dueUs : nowUs) + _periodUs;
        return _dueUs;
    }
}

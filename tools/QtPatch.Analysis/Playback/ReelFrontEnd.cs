using QtPatch.Hal;
using QtPatch.Simulator;

namespace QtPatch.Analysis;

/// <summary>
/// Gives the firmware what a driver has read, with each skip and fault in its place among the samples.
/// </summary>
internal sealed class ReelFrontEnd(IFrontEnd driver, VirtualClock clock) : IHighPassFrontEnd
{
    private Reel _reel = new(leadCount: 1, capacity: 0, keepsInputs: false);
    private Reel.Notice _state = new(0, 0, 0, 0, FrontEndFault.None, 0);
    private int _nextNotice;
    private int _leadCount;
    private int _periodNs;

    /// <summary>Those of the present reel.</summary>
    public int SamplesGiven { get; private set; }

    public int MostSamplesAtOnce { get; set; } = 1;

    public bool IsThrough => SamplesGiven == _reel.Samples && _nextNotice == _reel.Notices.Count;

    public int HighPassMillihertz => _state.HighPassMillihertz;

    public int SkippedSamples => _state.SkippedPeriods;

    public int LeadsOffMask => _state.LeadsOffMask;

    public int OverRangeMask => _state.OverRangeMask;

    public FrontEndFault Fault => _state.Fault;

    private int NextNoticeAt => _nextNotice < _reel.Notices.Count ? _reel.Notices[_nextNotice].Sample : int.MaxValue;

    public void Load(Reel reel) => (_reel, SamplesGiven, _nextNotice) = (reel, 0, 0);

    public bool Supports(int leadCount, int samplePeriodNs) => driver.Supports(leadCount, samplePeriodNs);

    public void Start(int leadCount, int samplePeriodNs) => (_leadCount, _periodNs) = (leadCount, samplePeriodNs);

    public void Stop() => throw new NotSupportedException("A playback's front end runs to the end.");

    public FrontEndEvents Read(int[] microvolts, int at = 0)
    {
        FrontEndEvents events = FrontEndEvents.None;
        if (NextNoticeAt == SamplesGiven)
        {
            _state = _reel.Notices[_nextNotice++];
            events = FrontEndEvents.FaultsChanged;
            if (SkippedSamples > 0)
            {
                clock.Advance((long)SkippedSamples * _periodNs);
                return events | FrontEndEvents.Skipped | FrontEndEvents.NoSample;
            }
        }

        if (SamplesGiven == _reel.Samples)
        {
            return events | FrontEndEvents.NoSample;
        }

        Give(1, microvolts, at);
        return events;
    }

    public long Fill(SampleRing ring)
    {
        int slot = ring.Head & (SampleRing.Capacity - 1);
        int plain = Math.Min(NextNoticeAt, _reel.Samples) - SamplesGiven;
        int samples = Math.Min(Math.Min(plain, MostSamplesAtOnce), SampleRing.Capacity - slot);
        if (samples > 0)
        {
            Give(samples, ring.Microvolts, slot * _leadCount);
            ring.Head += samples;
        }
        else
        {
            ring.AddRead(Read(ring.Microvolts, slot * _leadCount), this);
        }

        return clock.NowUs + (_periodNs / 1000);
    }

    private void Give(int samples, int[] microvolts, int at)
    {
        _reel.Microvolts.AsSpan(SamplesGiven * _leadCount, samples * _leadCount).CopyTo(microvolts.AsSpan(at));
        SamplesGiven += samples;
        clock.Advance((long)samples * _periodNs);
    }
}

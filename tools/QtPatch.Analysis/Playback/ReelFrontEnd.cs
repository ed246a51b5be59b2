using System.Runtime.CompilerServices;
using QtPatch.Hal;
using QtPatch.Simulator;

namespace QtPatch.Analysis;

/// <summary>Gives the firmware what a driver has read, one read at a time, as the driver itself would have.</summary>
internal sealed class ReelFrontEnd(IFrontEnd driver, VirtualClock clock) : IHighPassFrontEnd
{
    private Reel _reel = new(leadCount: 1, capacity: 0, keepsInputs: false);
    private Reel.Notice _state = new(0, 0, 0, 0, FrontEndFault.None, 0);
    private int _nextNotice;
    private int _plainUntil;
    private int _leadCount;
    private int _periodNs;

    /// <summary>Those of the present reel.</summary>
    public int SamplesGiven { get; private set; }

    public bool IsThrough => SamplesGiven == _reel.Samples && _nextNotice == _reel.Notices.Count;

    public int HighPassMillihertz => _state.HighPassMillihertz;

    public int SkippedSamples => _state.SkippedPeriods;

    public int LeadsOffMask => _state.LeadsOffMask;

    public int OverRangeMask => _state.OverRangeMask;

    public FrontEndFault Fault => _state.Fault;

    public void Load(Reel reel) => (_reel, SamplesGiven, _nextNotice, _plainUntil) = (reel, 0, 0, 0);

    public bool Supports(int leadCount, int samplePeriodNs) => driver.Supports(leadCount, samplePeriodNs);

    public void Start(int leadCount, int samplePeriodNs) => (_leadCount, _periodNs) = (leadCount, samplePeriodNs);

    public void Stop() => throw new NotSupportedException("A playback's front end runs to the end.");

    public FrontEndEvents Read(int[] microvolts, int at = 0)
    {
        FrontEndEvents events = FrontEndEvents.None;
        if (_nextNotice < _reel.Notices.Count && _reel.Notices[_nextNotice].Sample == SamplesGiven)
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

        GiveSample(microvolts, at);
        return events;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public long Fill(SampleRing ring)
    {
        int at = (ring.Head & (SampleRing.Capacity - 1)) * _leadCount;
        if (SamplesGiven < _plainUntil)
        {
            GiveSample(ring.Microvolts, at);
            ring.Head++;
        }
        else
        {
            ring.AddRead(Read(ring.Microvolts, at), this);
            _plainUntil = _reel.Notices.ElementAtOrDefault(_nextNotice)?.Sample ?? _reel.Samples;
        }

        return clock.NowUs + (_periodNs / 1000);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void GiveSample(int[] microvolts, int at)
    {
        int[] samples = _reel.Microvolts;
        for (int from = SamplesGiven++ * _leadCount, end = from + _leadCount; from < end; from++)
        {
            microvolts[at++] = samples[from];
        }

        clock.Advance(_periodNs);
    }
}

using System;

namespace QtPatch.Hal.Max30003;

/// <summary>
/// The Maxim MAX30003 as the patch's front end: one lead at 200 Hz, in blocks from its FIFO. It needs the SPI bus and
/// no other wire. A start takes three seconds, and while there are no samples to count, time is counted by the clock.
/// </summary>
public sealed class Max30003FrontEnd : IFifoFrontEnd, IHighPassFrontEnd
{
    private const int PeriodUs = Fifo.PeriodUs;

    // However long the chip is silent, the loop gets its turn this often.
    private const int LongestSilenceUs = 60_000;

    private readonly IClock _clock;
    private readonly RegisterBus _bus;
    private readonly Fifo _fifo;
    private readonly StartUp _startUp;
    private readonly LeadFaults _leadFaults;
    private bool _isStarted;
    private bool _isStreaming;
    private long _dueUs;

    // While not streaming: the end of the last period that has been reported.
    private long _countedToUs;

    // Of the FIFO's last block: the samples that are to be used, and those that Read has handed out.
    private int _count;
    private int _taken;

    public Max30003FrontEnd(ISpiDevice spi, IClock clock)
    {
        _clock = clock;
        _bus = new RegisterBus(spi);
        _fifo = new Fifo(spi, _bus, clock);
        _startUp = new StartUp(_bus, _fifo);
        _leadFaults = new LeadFaults(_bus);
    }

    public int SkippedSamples { get; private set; }

    public int LeadsOffMask => _leadFaults.IsLeadOff ? 1 : 0;

    public int OverRangeMask => _leadFaults.IsOverRange ? 1 : 0;

    public FrontEndFault Fault { get; private set; }

    public int HighPassMillihertz => _startUp.HighPassMillihertz;

    public long LatestFillUs => _isStreaming ? _fifo.LatestDrainUs : _dueUs;

    public bool Supports(int leadCount, int samplePeriodNs) => leadCount == 1 && samplePeriodNs == PeriodUs * 1000;

    public void Start(int leadCount, int samplePeriodNs)
    {
        if (!Supports(leadCount, samplePeriodNs))
        {
            throw new ArgumentException("The MAX30003 takes one lead, at 200 Hz.");
        }

        _isStarted = true;
        _dueUs = _clock.NowUs;
        BeginStartUp(Fault, _dueUs);
    }

    public void Stop()
    {
        // After a reset the chip is off, and its inputs are disconnected.
        _bus.Write(Register.Reset, 0);
        _isStarted = false;
        _isStreaming = false;
        _count = 0;
    }

    public long Fill(SampleRing ring)
    {
        FrontEndEvents events = Collect();
        if (events != FrontEndEvents.None)
        {
            ring.AddRead(events | FrontEndEvents.NoSample, this);
        }

        ring.Add(_fifo.Microvolts, _count);
        _taken = _count;
        return _dueUs;
    }

    /// <summary>Hands a block out a sample at a time, so the read that fetches the next block waits for it.</summary>
    public FrontEndEvents Read(int[] microvolts, int at = 0)
    {
        FrontEndEvents events = _taken < _count ? FrontEndEvents.None : Collect();
        if (_count == 0)
        {
            return events | FrontEndEvents.NoSample;
        }

        microvolts[at] = _fifo.Microvolts[_taken++];
        return events;
    }

    /// <summary>Waits until it is due, and then finds either a block of samples or a skip.</summary>
    private FrontEndEvents Collect()
    {
        long nowUs = _clock.NowUs;
        if (nowUs < _dueUs)
        {
            _clock.WaitUntil(_dueUs);
            nowUs = _clock.NowUs;
        }

        _count = 0;
        _taken = 0;
        return _isStreaming ? Stream(nowUs) : StepStartUp(nowUs);
    }

    private FrontEndEvents Stream(long nowUs)
    {
        Fifo fifo = _fifo;
        long countedToUs = fifo.NewestUs;
        FrontEndFault fault = fifo.Drain(nowUs);
        if (fault != FrontEndFault.None)
        {
            return Restart(fault, countedToUs, nowUs);
        }

        int count = fifo.Count;
        if (count == 0)
        {
            _dueUs = nowUs + (2 * PeriodUs);
            SkippedSamples = fifo.Lost;
            return fifo.Lost > 0 ? FrontEndEvents.Skipped | FrontEndEvents.Overrun : FrontEndEvents.None;
        }

        bool hasChanged = _leadFaults.Judge(count, fifo.IsSpoilt);
        if (hasChanged && _leadFaults.IsClockUnlocked)
        {
            return Restart(FrontEndFault.Stalled, countedToUs, nowUs);
        }

        _count = count;
        _dueUs = fifo.NextDrainUs;
        return hasChanged ? FrontEndEvents.FaultsChanged : FrontEndEvents.None;
    }

    private FrontEndEvents Restart(FrontEndFault cause, long countedToUs, long nowUs)
    {
        BeginStartUp(cause, countedToUs);
        _dueUs = nowUs;
        return ReportSilence(nowUs - PeriodUs);
    }

    private void BeginStartUp(FrontEndFault cause, long countedToUs)
    {
        _isStreaming = false;
        _count = 0;
        _countedToUs = countedToUs;
        _startUp.Begin(cause, dueUs: countedToUs);
    }

    private FrontEndEvents StepStartUp(long nowUs)
    {
        if (!_isStarted)
        {
            throw new InvalidOperationException("The front end has not been started.");
        }

        _startUp.Step(nowUs);
        long latestUs = nowUs + LongestSilenceUs;
        _dueUs = _startUp.DueUs < latestUs ? _startUp.DueUs : latestUs;
        _isStreaming = _startUp.IsDone;

        // The count stays a period behind, so that it can end at the last sample that the start-up has used.
        return ReportSilence(_isStreaming ? _fifo.NewestUs + (PeriodUs / 2) : nowUs - PeriodUs);
    }

    private FrontEndEvents ReportSilence(long untilUs)
    {
        FrontEndEvents events = FrontEndEvents.None;
        int periods = (int)((untilUs - _countedToUs) / PeriodUs);
        if (periods > 0)
        {
            SkippedSamples = periods;
            _countedToUs += (long)periods * PeriodUs;
            events |= FrontEndEvents.Skipped;
        }

        if (Fault != _startUp.Failure)
        {
            Fault = _startUp.Failure;
            events |= FrontEndEvents.FaultsChanged;
        }

        return events;
    }
}

using System;

namespace QtPatch.Hal.Ads1293;

/// <summary>
/// The TI ADS1293 as the patch's front end. This part starts and stops the chip, and counts time by the clock while
/// there are no samples to count.
/// </summary>
public sealed partial class Ads1293FrontEnd : IBlockFrontEnd
{
    private const int MaxLeadCount = 3;
    private const int PowerDown = 0x04;

    private readonly ISpiDevice _spi;
    private readonly IDataReady _dataReady;
    private readonly IClock _clock;
    private readonly RegisterBus _bus;
    private readonly StartUp _startUp;
    private readonly LeadFaults _leadFaults;
    private readonly DataRate _rate = new();

    // 0 while stopped.
    private int _leadCount;
    private bool _isStreaming;

    // While not streaming: the start of the first period that has not been reported.
    private long _countedToNs;

    public Ads1293FrontEnd(ISpiDevice spi, IDataReady dataReady, IClock clock)
    {
        _spi = spi;
        _dataReady = dataReady;
        _clock = clock;
        _bus = new RegisterBus(spi);
        _startUp = new StartUp(_bus);
        _leadFaults = new LeadFaults(spi);
    }

    public int SkippedSamples { get; private set; }

    public int LeadsOffMask => _leadFaults.LeadsOffMask;

    public int OverRangeMask => _leadFaults.OverRangeMask;

    public FrontEndFault Fault { get; private set; }

    public bool Supports(int leadCount, int samplePeriodNs) =>
        leadCount >= 1 && leadCount <= MaxLeadCount && DataRate.Exists(samplePeriodNs);

    public void Start(int leadCount, int samplePeriodNs)
    {
        if (!Supports(leadCount, samplePeriodNs))
        {
            throw new ArgumentException("The ADS1293 takes one to three leads, at one of its rates of 200 to 533 Hz.");
        }

        _leadCount = leadCount;
        _rate.Select(samplePeriodNs);
        PrepareReads();
        _dataReady.Expect(samplePeriodNs / 1000);
        BeginStartUp(Fault, _clock.NowUs);
    }

    public void Stop()
    {
        _startUp.StopClock();
        _bus.Write(Register.Config, PowerDown);
        _leadCount = 0;
        EndStreaming();
    }

    private void BeginStartUp(FrontEndFault cause, long countFromUs)
    {
        EndStreaming();
        _countedToNs = countFromUs * 1000;
        _startUp.Begin(cause);
    }

    /// <summary>Takes the sample that was just read, if there was one.</summary>
    private FrontEndEvents StepStartUp(int[]? microvolts, int at)
    {
        if (_leadCount == 0)
        {
            throw new InvalidOperationException("The front end has not been started.");
        }

        long nowUs = _clock.NowUs;
        if (!_startUp.Step(nowUs, microvolts, at, _leadCount, _rate))
        {
            _dueUs = nowUs + _periodUs;
            return ReportIdleTime(nowUs);
        }

        BeginStreaming();

        // Up to the period in which the next sample is due.
        return ReportIdleTime(_dueUs + (_periodUs / 2));
    }

    private FrontEndEvents ReportIdleTime(long untilUs)
    {
        FrontEndEvents events = FrontEndEvents.NoSample;
        int periodNs = _rate.PeriodNs;
        int periods = (int)(((untilUs * 1000) - _countedToNs) / periodNs);
        if (periods > 0)
        {
            SkippedSamples = periods;
            _countedToNs += (long)periods * periodNs;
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

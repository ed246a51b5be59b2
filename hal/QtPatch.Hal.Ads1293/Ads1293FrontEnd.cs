using System;

namespace QtPatch.Hal.Ads1293;

/// <summary>
/// The TI ADS1293 as the patch's front end. The chip keeps one sample, so the count of data-ready pulses is the true
/// sample index. That count is costly to read, and is asked for only when the clock shows that a read came late.
/// </summary>
public sealed class Ads1293FrontEnd : IFrontEnd
{
    private const int PowerDown = 0x04;

    // In DATA_STATUS, channel 1 is ready, the alarm is off, and bit 0 is always clear.
    private const int StatusBits = 0x23;
    private const int UsualStatus = 0x20;

    // A new fault raises the alarm, but its end does not, and neither does a second loose electrode.
    private const int FaultyPollNs = 40_000_000;
    private const int HealthyPollNs = 1_000_000_000;

    private readonly IDataReady _dataReady;
    private readonly IClock _clock;
    private readonly RegisterBus _bus;
    private readonly SampleStream _stream;
    private readonly StartUp _startUp;
    private readonly LeadFaults _leadFaults;
    private DataRate? _rate;
    private int _leadCount;
    private bool _streaming;

    // While streaming: the latest that the next pulse can come, and the index of the last sample read.
    private int _periodUs;
    private long _dueUs;
    private long _sampleIndex;
    private long _pollAtIndex;

    // While not streaming: the start of the first period that has not been reported.
    private long _countedToNs;

    public Ads1293FrontEnd(ISpiDevice spi, IDataReady dataReady, IClock clock)
    {
        _dataReady = dataReady;
        _clock = clock;
        _bus = new RegisterBus(spi);
        _stream = new SampleStream(spi);
        _startUp = new StartUp(_bus, _stream, dataReady);
        _leadFaults = new LeadFaults(spi);
    }

    public int SkippedSamples { get; private set; }

    public int LeadsOffMask => _leadFaults.LeadsOffMask;

    public int OverRangeMask => _leadFaults.OverRangeMask;

    public FrontEndFault Fault { get; private set; }

    private DataRate Rate => _rate ?? throw new InvalidOperationException("The front end has not been started.");

    public bool Supports(int leadCount, int samplePeriodNs) =>
        leadCount >= 1 && leadCount <= SampleStream.MaxLeadCount && DataRate.Find(samplePeriodNs) != null;

    public void Start(int leadCount, int samplePeriodNs)
    {
        if (!Supports(leadCount, samplePeriodNs))
        {
            throw new ArgumentException("The ADS1293 takes one to three leads, at one of its rates of 200 to 533 Hz.");
        }

        _leadCount = leadCount;
        _rate = DataRate.Find(samplePeriodNs);
        _stream.Configure(leadCount, Rate);
        _dataReady.Expect(samplePeriodNs / 1000);

        // Rounded up by 200 ppm or more, so that the two crystals' drift cannot pass for lateness.
        _periodUs = (samplePeriodNs / 1000) + 2;
        _countedToNs = _clock.NowUs * 1000;
        _streaming = false;
        _startUp.Begin(Fault);
    }

    public void Stop()
    {
        _bus.Write(Register.Config, PowerDown);
        _streaming = false;
        _rate = null;
    }

    // Runs for every sample: the usual case uses locals and makes four calls.
    public FrontEndEvents Read(int[] microvolts)
    {
        if (!_streaming)
        {
            return StepStartUp();
        }

        int periodUs = _periodUs;
        if (!_dataReady.Wait(periodUs * 2))
        {
            return Restart(FrontEndFault.Stalled);
        }

        int status = _stream.Read(microvolts) & StatusBits;
        long lateUs = _clock.NowUs - _dueUs;
        if (++_sampleIndex >= _pollAtIndex || status != UsualStatus || lateUs * 4 > periodUs * 3)
        {
            return LookCloser(status, lateUs);
        }

        // A sample that is read before it was due shows that the pulses come earlier than thought.
        _dueUs += lateUs < 0 ? periodUs + lateUs : periodUs;
        return FrontEndEvents.None;
    }

    private FrontEndEvents LookCloser(int status, long lateUs)
    {
        if (status != UsualStatus && !_bus.ChipAnswers())
        {
            return Restart(FrontEndFault.NotFound);
        }

        FrontEndEvents events = FrontEndEvents.None;
        int lost = lateUs * 4 > _periodUs * 3 ? (int)(IndexOfSampleJustRead() - _sampleIndex) : 0;
        if (lost > 0)
        {
            SkippedSamples = lost;
            _sampleIndex += lost;
            events = FrontEndEvents.Skipped | FrontEndEvents.Overrun;
        }

        long lostUs = lost > 0 ? (long)lost * _periodUs : 0;
        _dueUs += _periodUs + (lateUs < lostUs ? lateUs : lostUs);

        if (status != UsualStatus || _sampleIndex >= _pollAtIndex)
        {
            events |= _leadFaults.Poll(_leadCount) ? FrontEndEvents.FaultsChanged : FrontEndEvents.None;
            _pollAtIndex = _sampleIndex + ((_leadFaults.Any ? FaultyPollNs : HealthyPollNs) / Rate.PeriodNs);
        }

        return events;
    }

    /// <summary>A pulse that came since the read may or may not be in the first count, but it is in a second.</summary>
    private long IndexOfSampleJustRead()
    {
        long pulses = _dataReady.CountPulses();
        return _dataReady.Wait(0) ? _dataReady.CountPulses() - 1 : pulses;
    }

    private FrontEndEvents Restart(FrontEndFault cause)
    {
        _streaming = false;
        _countedToNs = _dueUs * 1000;
        _startUp.Begin(cause);
        return ReportIdleTime(_clock.NowUs);
    }

    private FrontEndEvents StepStartUp()
    {
        // The sample just read leaves the line high, so the wait ends on a fresh pulse and gives its time.
        if (_startUp.Step(_clock.NowUs, _leadCount, Rate))
        {
            if (_dataReady.Wait(_periodUs * 2))
            {
                _dueUs = _clock.NowUs;
                _sampleIndex = _dataReady.CountPulses() - 1;
                _pollAtIndex = _sampleIndex;
                _streaming = true;
                return ReportIdleTime(_dueUs + (_periodUs / 2));
            }

            _startUp.Begin(FrontEndFault.Stalled);
        }

        _clock.WaitUntil((_countedToNs + Rate.PeriodNs + 999) / 1000);
        return ReportIdleTime(_clock.NowUs);
    }

    private FrontEndEvents ReportIdleTime(long untilUs)
    {
        FrontEndEvents events = FrontEndEvents.NoSample;
        int periods = (int)(((untilUs * 1000) - _countedToNs) / Rate.PeriodNs);
        if (periods > 0)
        {
            SkippedSamples = periods;
            _countedToNs += (long)periods * Rate.PeriodNs;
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

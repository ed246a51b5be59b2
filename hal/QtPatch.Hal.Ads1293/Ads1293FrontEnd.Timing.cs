namespace QtPatch.Hal.Ads1293;

// This part keeps the stream's time, and deals with a read that was late or showed an alarm. The chip keeps one sample,
// so a late read loses some. The count of data-ready pulses is the true sample index, but reading it takes a third of a
// period, which would make the next read late too. So the clock counts short losses, and the counter long ones.
public sealed partial class Ads1293FrontEnd
{
    internal const int ReadsPerLook = 128;

    private const int MostLostByClock = 8;
    private const int InStepShare = 16;
    private const long AtOnce = long.MinValue;
    private const FrontEndEvents Loss = FrontEndEvents.Skipped | FrontEndEvents.Overrun | FrontEndEvents.Slow;

    // A new fault raises the alarm, but its end does not, and neither does a second loose electrode.
    private const int FaultPollUs = 40_000;

    // Over 100 ppm too long, so that no drift of the crystals can make a read early. Each look takes the excess off.
    private int _periodUs;

    // A time by which the next sample's pulse must have come.
    private long _dueUs;

    // How long after that a read is late. The rest of the period allows for the pulse having come sooner.
    private int _graceUs;

    // Where the count of pulses starts, if each took _periodUs. It gives the index of the one that is due.
    private long _pulseZeroUs;

    // When the pin is next to be looked at, and when the leads are next to be polled.
    private long _lookAtUs;
    private long _pollAtUs;

    // A read this soon after its time needs no more accounting. While a lead is faulty, none is soon enough.
    private long _plainWithinUs;

    /// <summary>The count leaves too little time to use the sample that it waits for, so that one is dropped.</summary>
    private void BeginStreaming()
    {
        long index = IndexOfSampleJustRead(out long nextPulseByUs) + 1;
        _spi.Transfer(_command, _frame);
        _isStreaming = true;
        _pulseZeroUs = nextPulseByUs - (index * _periodUs);
        _dueUs = nextPulseByUs + _periodUs;
        _lookAtUs = _pollAtUs = AtOnce;
    }

    private void EndStreaming()
    {
        _isStreaming = false;
        _lookAtUs = AtOnce;
    }

    /// <summary>Sets the time by the pin, if there is time to spare. False if only the pin can be trusted.</summary>
    private bool TryKeepInStep()
    {
        if (_lookAtUs == AtOnce)
        {
            return false;
        }

        // A look that begins any later would show nothing, and would delay the read.
        long expectedUs = _dueUs;
        if (expectedUs - _clock.NowUs <= _periodUs / 3)
        {
            return true;
        }

        if (!_dataReady.Wait(2 * _periodUs))
        {
            return false;
        }

        // If the time was far out, the pulse may have come before the look began, so another must follow.
        NotePulseBy(_clock.NowUs);
        bool isInStep = expectedUs - _dueUs < _periodUs / InStepShare;
        _lookAtUs = isInStep ? _dueUs + (ReadsPerLook * _periodUs) : _dueUs;
        return true;
    }

    /// <summary>The pulse cannot have come after it was seen, or after its sample was read.</summary>
    private void NotePulseBy(long timeUs)
    {
        // The clock rounds down.
        long earlyUs = _dueUs - (timeUs + 1);
        if (earlyUs > 0)
        {
            _dueUs -= earlyUs;
            _pulseZeroUs -= earlyUs;
        }
    }

    /// <summary>Moves the time on past the sample just read, and says what was out of the ordinary about it.</summary>
    private FrontEndEvents AccountFor(long readUs)
    {
        int status = _frame[0] & StatusBits;
        if (status != ReadyStatus && !_bus.ChipAnswers())
        {
            return Restart(FrontEndFault.NotFound);
        }

        if ((status & ReadyStatus) == 0)
        {
            // The last read got this period's sample, so the one before that was lost. Or the chip has stopped, which
            // a look at the pin will show.
            SkippedSamples = 1;
            _dueUs += _periodUs;
            _lookAtUs = AtOnce;
            return FrontEndEvents.NoSample | Loss;
        }

        FrontEndEvents events = FrontEndEvents.None;
        int lost = readUs - _dueUs < _graceUs ? 0 : CountLost(readUs);
        if (lost > 0)
        {
            SkippedSamples = lost;
            events = Loss;
            _dueUs += (long)lost * _periodUs;
            NotePulseBy(readUs);
        }

        if (status != ReadyStatus || _dueUs >= _pollAtUs)
        {
            events |= PollLeads();
        }

        _dueUs += _periodUs;
        return events;
    }

    private FrontEndEvents PollLeads()
    {
        bool hasChanged = _leadFaults.Poll(_leadCount);
        _pollAtUs = _leadFaults.IsQuiet ? long.MaxValue : _dueUs + FaultPollUs;
        _plainWithinUs = _leadFaults.IsQuiet ? _graceUs : long.MinValue;
        return hasChanged ? FrontEndEvents.FaultsChanged | FrontEndEvents.Slow : FrontEndEvents.Slow;
    }

    private int CountLost(long readUs)
    {
        int lost = (int)((readUs - _dueUs - _graceUs) / _periodUs) + 1;
        if (lost > MostLostByClock)
        {
            lost = (int)(IndexOfSampleJustRead(out long nextPulseByUs) - ((_dueUs - _pulseZeroUs) / _periodUs));
            NotePulseBy(nextPulseByUs - ((lost + 1L) * _periodUs));
            return lost;
        }

        // Too close to call. If that pulse's sample is still unread once it must have come, the read was before it.
        long pulseByUs = _dueUs + ((long)lost * _periodUs);
        if (readUs < pulseByUs)
        {
            _clock.WaitUntil(pulseByUs);
            lost -= _dataReady.Wait(0) ? 1 : 0;
        }

        return lost;
    }

    /// <summary>Counts straight after the next pulse, so that no other can come during the slow count.</summary>
    private long IndexOfSampleJustRead(out long nextPulseByUs)
    {
        int pulsesSince = _dataReady.Wait(_periodUs) ? 1 : 0;
        nextPulseByUs = _clock.NowUs;
        return _dataReady.CountPulses() - pulsesSince;
    }

    private FrontEndEvents Restart(FrontEndFault cause)
    {
        BeginStartUp(cause, countFromUs: _dueUs);
        return ReportIdleTime(_clock.NowUs);
    }
}

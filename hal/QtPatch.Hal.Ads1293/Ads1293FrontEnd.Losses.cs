namespace QtPatch.Hal.Ads1293;

// This part deals with a read that was late, early, or showed an alarm. The chip keeps one sample, so a late read loses
// some. The count of data-ready pulses is the true sample index, but reading it takes a third of a period, and doing so
// for every late read would make the next one late too. So the clock counts short losses, and the counter long ones.
public sealed partial class Ads1293FrontEnd
{
    private const int MostLostByClock = 8;

    // A new fault raises the alarm, but its end does not, and neither does a second loose electrode.
    private const int FaultPollUs = 40_000;

    // How far _lateAtUs has moved since the last closer look tells how many reads there have been.
    private long _lookedLateAtUs;
    private long _lookedIndex;
    private long _pollAtUs;

    // How long after its pulse a read becomes late. The rest of the period allows for error in the pulse's time.
    private int _graceUs;

    private void BeginStreaming(long sampleReadUs)
    {
        _streaming = true;
        _timeoutUs = 2 * _periodUs;
        _graceUs = _periodUs * 7 / 8;
        _lateAtUs = _lookedLateAtUs = sampleReadUs + _graceUs;
        _lookedIndex = IndexOfSampleJustRead();
        _pollAtUs = sampleReadUs;
    }

    private FrontEndEvents LookCloser(long readUs)
    {
        _lookedIndex += (_lateAtUs - _lookedLateAtUs) / _periodUs;
        FrontEndEvents events = readUs < _lateAtUs ? FrontEndEvents.None : CountLoss(readUs);

        // The pulse cannot have come after its sample was read.
        long latestUs = readUs + _graceUs;
        _lateAtUs = _lookedLateAtUs = _lateAtUs < latestUs ? _lateAtUs : latestUs;

        bool isStatusUsual = (_frame[0] & StatusBits) == UsualStatus;
        if (isStatusUsual && readUs < _pollAtUs)
        {
            // While a lead is faulty every read comes here, and the loop must still get its slices.
            return _mostSlackUs == 0 ? events : events | FrontEndEvents.Slow;
        }

        if (!isStatusUsual && !_bus.ChipAnswers())
        {
            int lost = events == FrontEndEvents.None ? 0 : SkippedSamples;
            return Restart(FrontEndFault.NotFound, _lateAtUs - ((long)lost * _periodUs));
        }

        events |= _leadFaults.Poll(_leadCount) ? FrontEndEvents.FaultsChanged : FrontEndEvents.None;
        bool isQuiet = _leadFaults.IsQuiet;
        _pollAtUs = isQuiet ? long.MaxValue : readUs + FaultPollUs;
        _mostSlackUs = isQuiet ? _graceUs + (_periodUs / 32) : 0;
        return events | FrontEndEvents.Slow;
    }

    private FrontEndEvents CountLoss(long readUs)
    {
        int lost = (int)((readUs - _lateAtUs) / _periodUs) + 1;
        long pulseByUs = _lateAtUs - _graceUs + ((long)lost * _periodUs);
        if (lost > MostLostByClock)
        {
            lost = (int)(IndexOfSampleJustRead() - _lookedIndex);
        }
        else if (readUs < pulseByUs)
        {
            // Too close to call. If that pulse's sample is still unread once it must have come, the read was before it.
            _clock.WaitUntil(pulseByUs);
            lost -= _dataReady.Wait(0) ? 1 : 0;
        }

        if (lost <= 0)
        {
            return FrontEndEvents.None;
        }

        SkippedSamples = lost;
        _lookedIndex += lost;
        _lateAtUs += (long)lost * _periodUs;
        return FrontEndEvents.Skipped | FrontEndEvents.Overrun;
    }

    /// <summary>A pulse that came since the read may or may not be in the first count, but it is in a second.</summary>
    private long IndexOfSampleJustRead()
    {
        long pulses = _dataReady.CountPulses();
        return _dataReady.Wait(0) ? _dataReady.CountPulses() - 1 : pulses;
    }

    private FrontEndEvents Restart(FrontEndFault cause, long missingSampleLateAtUs)
    {
        BeginStartUp(cause, missingSampleLateAtUs - _graceUs);
        return ReportIdleTime(_clock.NowUs);
    }
}

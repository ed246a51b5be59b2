namespace QtPatch.Hal.Ads1293;

// This part reads samples. The chip keeps one, so the count of data-ready pulses is the true sample index. That count
// is costly, and is asked for only when the clock shows that a read came late.
public sealed partial class Ads1293FrontEnd
{
    // Codes are offset binary over 2 × 2.4 V / 3.5. In units of 2^-32 µV, a 24-bit code times its scale is under 2^54.
    private const long SpanQ32 = (9_600_000L << 32) / 7;
    private const long ZeroQ32 = (SpanQ32 / 2) - (1L << 31);

    // Times this, a word stands twice in a row, and the two bytes in the middle are the word's in big-endian order.
    private const int Twice = 0x10001;

    // In DATA_STATUS, the first word's high byte: channel 1 is ready, the alarm is off, and bit 0 is always clear.
    private const int StatusBits = 0x2300;
    private const int UsualStatus = 0x2000;

    // A new fault raises the alarm, but its end does not, and neither does a second loose electrode.
    private const int FaultyCheckUs = 40_000;
    private const int HealthyCheckSamples = 128;

    // By lead count: the command, the status and three bytes a lead, rounded up to whole words.
    private readonly ushort[][] _commands = { new ushort[3], new ushort[4], new ushort[6] };
    private readonly ushort[][] _frames = { new ushort[3], new ushort[4], new ushort[6] };
    private ushort[] _command;
    private ushort[] _frame;
    private long _microvoltsPerCodeQ32;
    private int _periodUs;
    private int _timeoutUs;

    // The time from which a read of the current sample counts as late. It steps a period a read, so its distance from
    // its value at the last check also counts the reads since then.
    private long _lateAtUs;
    private long _checkedLateAtUs;
    private long _checkedIndex;
    private long _checkAtUs = long.MinValue;

    /// <summary>How long after its pulse a read becomes late. The rest of the period allows for drift.</summary>
    private int GraceUs => _periodUs * 3 / 4;

    // Runs for every sample on an interpreter, so it is one method, with the loop over the leads unrolled.
    public FrontEndEvents Read(int[] microvolts)
    {
        if (!_dataReady.Wait(_timeoutUs))
        {
            return _streaming ? Restart(FrontEndFault.Stalled, _lateAtUs + _periodUs) : StepStartUp(null);
        }

        ushort[] words = _frame;
        long scale = _microvoltsPerCodeQ32;
        _spi.Transfer(_command, words);

        // Codes are big-endian, and a word's low byte comes first: [- status] [a2 a1] [a0 b2] [b1 b0] [c2 c1] [c0 -].
        microvolts[0] = (int)(((((words[1] * Twice) & 0xFFFF00) | (words[2] & 0xFF)) * scale - ZeroQ32) >> 32);
        if (words.Length > 3)
        {
            microvolts[1] =
                (int)(((((words[2] & 0xFF00) << 8) | (((words[3] * Twice) >> 8) & 0xFFFF)) * scale - ZeroQ32) >> 32);
            if (words.Length > 4)
            {
                microvolts[2] = (int)(((((words[4] * Twice) & 0xFFFF00) | (words[5] & 0xFF)) * scale - ZeroQ32) >> 32);
            }
        }

        long lateAtUs = _lateAtUs += _periodUs;
        if (lateAtUs < _checkAtUs && (words[0] & StatusBits) == UsualStatus && _clock.NowUs < lateAtUs)
        {
            return FrontEndEvents.None;
        }

        return _streaming ? Check() : StepStartUp(microvolts);
    }

    private void PrepareReads()
    {
        _command = _commands[_leadCount - 1];
        _frame = _frames[_leadCount - 1];
        _command[0] = RegisterBus.ReadCommand | (int)Register.DataLoop;
        _microvoltsPerCodeQ32 = SpanQ32 / Rate.AdcMax;

        // Over 100 ppm too long, so that the crystals' drift cannot pass for lateness. Each check takes the excess off.
        _periodUs = (Rate.PeriodNs / 1000) + 1;
    }

    private void BeginStreaming(long sampleReadUs)
    {
        _streaming = true;
        _timeoutUs = 2 * _periodUs;
        _lateAtUs = _checkedLateAtUs = sampleReadUs + GraceUs;
        _checkedIndex = IndexOfSampleJustRead();
    }

    private FrontEndEvents Check()
    {
        long nowUs = _clock.NowUs;
        bool isStatusUsual = (_frame[0] & StatusBits) == UsualStatus;
        if (!isStatusUsual && !_bus.ChipAnswers())
        {
            return Restart(FrontEndFault.NotFound, _lateAtUs);
        }

        FrontEndEvents events = FrontEndEvents.None;
        _checkedIndex += (_lateAtUs - _checkedLateAtUs) / _periodUs;
        int lost = nowUs < _lateAtUs ? 0 : (int)(IndexOfSampleJustRead() - _checkedIndex);
        if (lost > 0)
        {
            SkippedSamples = lost;
            _checkedIndex += lost;
            _lateAtUs += (long)lost * _periodUs;
            events = FrontEndEvents.Skipped | FrontEndEvents.Overrun;
        }

        bool isPollDue = !isStatusUsual || _lateAtUs >= _checkAtUs;

        // The pulse cannot have come after its sample was read.
        long latestUs = nowUs + GraceUs;
        _lateAtUs = _checkedLateAtUs = _lateAtUs < latestUs ? _lateAtUs : latestUs;
        if (isPollDue)
        {
            events |= _leadFaults.Poll(_leadCount) ? FrontEndEvents.FaultsChanged : FrontEndEvents.None;
            _checkAtUs = _lateAtUs + (_leadFaults.Any ? FaultyCheckUs : HealthyCheckSamples * _periodUs);
        }

        return events;
    }

    /// <summary>A pulse that came since the read may or may not be in the first count, but it is in a second.</summary>
    private long IndexOfSampleJustRead()
    {
        long pulses = _dataReady.CountPulses();
        return _dataReady.Wait(0) ? _dataReady.CountPulses() - 1 : pulses;
    }

    private FrontEndEvents Restart(FrontEndFault cause, long missingSampleLateAtUs)
    {
        BeginStartUp(cause, missingSampleLateAtUs - GraceUs);
        return ReportIdleTime(_clock.NowUs);
    }
}

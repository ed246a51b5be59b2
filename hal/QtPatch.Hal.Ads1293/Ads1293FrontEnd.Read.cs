namespace QtPatch.Hal.Ads1293;

// This part is the read itself, which runs for every sample.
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

    // The command, the status and three bytes a lead, rounded up to whole words.
    private ushort[] _command = new ushort[1];
    private ushort[] _frame = new ushort[1];
    private long _microvoltsPerCodeQ32;
    private int _periodUs;
    private int _timeoutUs;

    // The time from which a read may have found the next sample instead of its own. It steps a period a read.
    private long _lateAtUs;

    // A read with this much time to spare needs a closer look. At 0, every read gets one.
    private long _mostSlackUs;

    // Calls are dear on an interpreter, so this is one method, with the loop over the leads unrolled.
    public FrontEndEvents Read(int[] microvolts, int at = 0)
    {
        if (!_dataReady.Wait(_timeoutUs))
        {
            return _streaming ? Restart(FrontEndFault.Stalled, _lateAtUs + _periodUs) : StepStartUp(null, 0);
        }

        ushort[] words = _frame;
        long scale = _microvoltsPerCodeQ32;
        _spi.Transfer(_command, words);

        // Codes are big-endian, and a word's low byte comes first: [- status] [a2 a1] [a0 b2] [b1 b0] [c2 c1] [c0 -].
        microvolts[at] = (int)(((((words[1] * Twice) & 0xFFFF00) | (words[2] & 0xFF)) * scale - ZeroQ32) >> 32);
        if (words.Length > 3)
        {
            microvolts[at + 1] =
                (int)(((((words[2] & 0xFF00) << 8) | (((words[3] * Twice) >> 8) & 0xFFFF)) * scale - ZeroQ32) >> 32);
            if (words.Length > 4)
            {
                microvolts[at + 2] =
                    (int)(((((words[4] * Twice) & 0xFFFF00) | (words[5] & 0xFF)) * scale - ZeroQ32) >> 32);
            }
        }

        long slackUs = (_lateAtUs += _periodUs) - _clock.NowUs;
        if (slackUs > 0 && slackUs < _mostSlackUs && (words[0] & StatusBits) == UsualStatus)
        {
            return FrontEndEvents.None;
        }

        return _streaming ? LookCloser(_lateAtUs - slackUs) : StepStartUp(microvolts, at);
    }

    private void PrepareReads()
    {
        int words = ((3 * _leadCount) + 3) / 2;
        if (_frame.Length != words)
        {
            _frame = new ushort[words];
            _command = new ushort[words];
            _command[0] = RegisterBus.ReadCommand | (int)Register.DataLoop;
        }

        _microvoltsPerCodeQ32 = SpanQ32 / _rate.AdcMax;

        // Over 100 ppm too long, so that the crystals' drift cannot pass for lateness. Early reads take the excess off.
        _periodUs = (_rate.PeriodNs / 1000) + 1;
    }
}

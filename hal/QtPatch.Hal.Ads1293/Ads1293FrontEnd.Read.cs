namespace QtPatch.Hal.Ads1293;

// This part is the read itself, which runs for every sample. A look at the data-ready pin costs more than the transfer,
// and makes garbage. So Fill goes by the clock, and looks at the pin now and then to keep the two in step.
public sealed partial class Ads1293FrontEnd
{
    // Codes are offset binary over 2 × 2.4 V / 3.5. In units of 2^-32 µV, a 24-bit code times its scale is under 2^54.
    private const long SpanQ32 = (9_600_000L << 32) / 7;
    private const long ZeroQ32 = (SpanQ32 / 2) - (1L << 31);

    // Times this, a word stands twice in a row, and the two bytes in the middle are the word's in big-endian order.
    private const int Twice = 0x10001;

    // In DATA_STATUS, the first word's high byte: channel 1 is ready, the alarm is off, and bit 0 is always clear.
    private const int StatusBits = 0x2300;
    private const int ReadyStatus = 0x2000;

    // The command, the status and three bytes a lead, rounded up to whole words.
    private ushort[] _command = new ushort[1];
    private ushort[] _frame = new ushort[1];
    private long _microvoltsPerCodeQ32;

    /// <summary>The hottest path of all: one method, with the loop over the leads unrolled.</summary>
    public long Fill(SampleRing ring)
    {
        int[] microvolts = ring.Microvolts;
        int head = ring.Head;
        int leadCount = _leadCount;
        int at = (head & (SampleRing.Capacity - 1)) * leadCount;
        long dueUs = _dueUs;
        if (dueUs >= _lookAtUs)
        {
            if (!TryKeepInStep())
            {
                ring.AddRead(Read(microvolts, at), this);
                return _dueUs;
            }

            dueUs = _dueUs;
        }

        ushort[] words = _frame;
        _clock.WaitUntil(dueUs);
        _spi.Transfer(_command, words);
        long readUs = _clock.NowUs;

        // The same as Decode.
        long scale = _microvoltsPerCodeQ32;
        microvolts[at] = (int)(((((words[1] * Twice) & 0xFFFF00) | (words[2] & 0xFF)) * scale - ZeroQ32) >> 32);
        if (leadCount > 1)
        {
            microvolts[at + 1] =
                (int)(((((words[2] & 0xFF00) << 8) | (((words[3] * Twice) >> 8) & 0xFFFF)) * scale - ZeroQ32) >> 32);
            if (leadCount > 2)
            {
                microvolts[at + 2] =
                    (int)(((((words[4] * Twice) & 0xFFFF00) | (words[5] & 0xFF)) * scale - ZeroQ32) >> 32);
            }
        }

        if (readUs - dueUs >= _plainWithinUs || (words[0] & StatusBits) != ReadyStatus)
        {
            ring.AddRead(AccountFor(readUs), this);
            return _dueUs;
        }

        ring.Head = head + 1;
        return _dueUs = dueUs + _periodUs;
    }

    public FrontEndEvents Read(int[] microvolts, int at = 0)
    {
        if (!_dataReady.Wait(_isStreaming ? 2 * _periodUs : _periodUs))
        {
            return _isStreaming ? Restart(FrontEndFault.Stalled) : StepStartUp(null, 0);
        }

        // This may be long after the pulse, so it does not count as a look.
        NotePulseBy(_clock.NowUs);
        _lookAtUs = _isStreaming ? _dueUs : AtOnce;
        _spi.Transfer(_command, _frame);
        long readUs = _clock.NowUs;
        Decode(microvolts, at);
        return _isStreaming ? AccountFor(readUs) : StepStartUp(microvolts, at);
    }

    internal int MicrovoltsOf(int code) => (int)(((code * _microvoltsPerCodeQ32) - ZeroQ32) >> 32);

    /// <summary>Codes are big-endian, and a word's low byte comes first: [- status] [a2 a1] [a0 b2] [b1 b0].</summary>
    private void Decode(int[] microvolts, int at)
    {
        for (int lead = 0; lead < _leadCount; lead++)
        {
            int first = 2 + (3 * lead);
            int code = (ByteAt(first) << 16) | (ByteAt(first + 1) << 8) | ByteAt(first + 2);
            microvolts[at + lead] = MicrovoltsOf(code);
        }
    }

    private int ByteAt(int index) => (_frame[index / 2] >> (8 * (index % 2))) & 0xFF;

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
        _periodUs = (_rate.PeriodNs / 1000) + 1;
        _graceUs = _periodUs * 7 / 8;
    }
}

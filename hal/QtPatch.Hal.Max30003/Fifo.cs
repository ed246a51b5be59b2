namespace QtPatch.Hal.Max30003;

/// <summary>
/// Empties the chip's FIFO of 32 samples. The chip says neither how many wait nor how many an overflow cost, so this
/// keeps track of when its samples come, and works both out from the clock.
/// </summary>
internal sealed class Fifo
{
    public const int PeriodUs = 5000;
    public const int Depth = 32;

    /// <summary>More than the depth, since samples go on coming during a drain.</summary>
    public const int MostSamples = Depth + 16;

    public readonly int[] Microvolts = new int[MostSamples];

    // A word is an 18-bit count, a tag of three bits, and three unused. Here it stands at the top of an int.
    private const int CountShift = 14;
    private const int RecoveringTag = 1 << 11;
    private const int LastTag = 2 << 11;
    private const int NoSampleTag = 4 << 11;
    private const int OverflowTag = NoSampleTag | LastTag | RecoveringTag;

    // Added to a word, this carries into the sign bit if the count is beyond half of full scale, ±25 mV.
    private const int HalfScale = 1 << 30;

    // At a gain of 20 a count is 1 V / (20 × 2^17), or 3125 / 2^13 µV. 2^17 × 3125 is under 2^29.
    private const int MicrovoltsPerCountQ13 = 3125;

    // Times this, a 16-bit word stands twice in a row, and the two bytes in the middle are its own in big-endian order.
    private const int Twice = 0x10001;

    // In light sleep the processor's clock runs on an RC oscillator, so it may make a period look this long.
    private const int LongestPeriodUs = PeriodUs * 102 / 100;

    // A larger error is no drift between two clocks, but a chip that has stopped.
    private const int MostCorrectionUs = 2 * PeriodUs;

    // A stride that is no simple share of the period brings drains to every part of it in turn.
    private const int SweepStrideUs = PeriodUs * 382 / 1000;

    private readonly ISpiDevice _spi;
    private readonly RegisterBus _bus;
    private readonly IClock _clock;

    // By the number of samples: a transfer is as long as its buffers.
    private readonly ushort[][] _commands = new ushort[Depth + 1][];
    private readonly ushort[][] _replies = new ushort[Depth + 1][];
    private int _sweepUs;

    public Fifo(ISpiDevice spi, RegisterBus bus, IClock clock)
    {
        _spi = spi;
        _bus = bus;
        _clock = clock;
        for (int samples = 1; samples <= Depth; samples++)
        {
            // The command and three bytes a sample. A spare byte at the end takes nothing from the FIFO.
            int words = ((3 * samples) + 2) / 2;
            _replies[samples] = new ushort[words];
            _commands[samples] = new ushort[words];
            _commands[samples][0] = (ushort)RegisterBus.ReadCommand(Register.FifoBurst);
        }
    }

    /// <summary>When the newest sample that has been taken, or counted as lost, entered the FIFO.</summary>
    public long NewestUs { get; private set; }

    /// <summary>Leaves room in the FIFO for 100 ms of delay: a flash write and a collection together.</summary>
    public long NextDrainUs => NewestUs + (10 * PeriodUs) + _sweepUs;

    /// <summary>Leaves 25 ms, for a processor that has nothing to do before it but wake.</summary>
    public long LatestDrainUs => NewestUs + (27 * PeriodUs) + _sweepUs;

    /// <summary>The samples that the last drain left in <see cref="Microvolts"/>.</summary>
    public int Count { get; private set; }

    /// <summary>The samples that an overflow has cost. A drain gives either samples or a loss.</summary>
    public int Lost { get; private set; }

    /// <summary>One of the samples is out of range, or was taken during a fast recovery.</summary>
    public bool IsSpoilt { get; private set; }

    /// <summary>Restarts the chip's conversions, with an empty FIFO.</summary>
    public void Synchronize()
    {
        _bus.Write(Register.Synchronize, 0);
        NewestUs = _clock.NowUs;
    }

    /// <summary>Takes all that waits. After a fault, what it took is not to be used.</summary>
    public FrontEndFault Drain(long nowUs)
    {
        Count = 0;
        Lost = 0;
        IsSpoilt = false;

        // Reading past the end may corrupt the FIFO. So a burst takes what is sure to be there, and the rest go singly.
        long sure = ((nowUs - NewestUs) / LongestPeriodUs) - 1;
        if (sure < 1)
        {
            return FrontEndFault.None;
        }

        int tag = ReadBurst(sure < Depth ? (int)sure : Depth);
        while ((tag & LastTag) == 0)
        {
            if (Count == MostSamples || (tag & NoSampleTag) != 0)
            {
                return FrontEndFault.NotFound;
            }

            nowUs = _clock.NowUs;
            tag = ReadBurst(1);
        }

        if (tag == OverflowTag)
        {
            return RecoverFromOverflow();
        }

        if (Count == 0)
        {
            return sure < Depth ? FrontEndFault.None : FrontEndFault.Stalled;
        }

        FollowChip(nowUs);
        return FrontEndFault.None;
    }

    /// <summary>Returns the tag of the last word, or of the first that is no sample. This is the hot path.</summary>
    private int ReadBurst(int samples)
    {
        ushort[] reply = _replies[samples];
        _spi.Transfer(_commands[samples], reply);

        int[] microvolts = Microvolts;
        int count = Count;
        int word = 0;
        int warnings = 0;

        // A word's low byte comes first: [command a2] [a1 a0] [b2 b1] [b0 c2] [c1 c0] ...
        for (int at = 1, end = 3 * samples; at < end; at += 3)
        {
            int index = at >> 1;
            word = (at & 1) != 0
                ? ((reply[index] >> 8) << 24) | ((reply[index + 1] * Twice) & 0xFFFF00)
                : (((reply[index] * Twice) >> 8) << 16) | ((reply[index + 1] & 0xFF) << 8);
            if ((word & NoSampleTag) != 0)
            {
                break;
            }

            warnings |= word + HalfScale;
            microvolts[count++] = ((word >> CountShift) * MicrovoltsPerCountQ13) >> 13;
        }

        Count = count;
        if ((warnings & (int.MinValue | RecoveringTag)) != 0)
        {
            IsSpoilt = true;
        }

        return word & OverflowTag;
    }

    /// <summary>
    /// The FIFO was empty after the last read, so its newest sample came less than a period before that read began,
    /// and before it ended. Each drain moves the estimate just far enough to agree.
    /// </summary>
    private void FollowChip(long lastReadUs)
    {
        long newestUs = NewestUs + (Count * PeriodUs);
        long earlyUs = lastReadUs - PeriodUs - newestUs;
        if (earlyUs > 0)
        {
            newestUs += earlyUs < MostCorrectionUs ? earlyUs : MostCorrectionUs;
        }
        else if (newestUs > lastReadUs)
        {
            long nowUs = _clock.NowUs;
            newestUs = newestUs < nowUs ? newestUs : nowUs;
        }

        NewestUs = newestUs;
        _sweepUs = (_sweepUs + SweepStrideUs) % PeriodUs;
    }

    /// <summary>Clears the FIFO well between two samples, so that the clock can tell exactly how many came.</summary>
    private FrontEndFault RecoverFromOverflow()
    {
        // A data line that is stuck high reads as an overflow too.
        if (!_bus.ChipAnswers())
        {
            return FrontEndFault.NotFound;
        }

        int periods = (int)((_clock.NowUs - NewestUs) / PeriodUs) + 1;
        NewestUs += (long)periods * PeriodUs;
        Lost = periods;
        Count = 0;

        // A little before the middle, because the write takes time.
        _clock.WaitUntil(NewestUs + (PeriodUs * 2 / 5));
        _bus.Write(Register.ClearFifo, 0);
        return FrontEndFault.None;
    }
}

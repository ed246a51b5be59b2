using System.Runtime.InteropServices;
using QtPatch.Hal;

namespace QtPatch.Simulator;

/// <summary>
/// A MAX30003 at the level of registers and SPI bytes, converting a source's first lead on a virtual clock. Its FIFO
/// holds 32 samples, and is corrupt once it has overflowed. Not modelled: noise, the interrupt pins, lead-on and
/// R-to-R detection, and the filters of any rate but 200 Hz.
/// </summary>
internal sealed class Max30003Model : ISpiDevice
{
    /// <summary>A sample shows the input of this many periods before it entered the FIFO.</summary>
    public const double DelayPeriods = Max30003Decimator.LowPassDelayPeriods;

    private const int FifoWords = 32;
    private const long Never = long.MaxValue;

    // The datasheet gives no time for this.
    private const long PllLockNs = 100_000_000;

    private const int Status = 0x01;
    private const int SoftwareReset = 0x08;
    private const int Synchronize = 0x09;
    private const int FifoReset = 0x0A;
    private const int Info = 0x0F;
    private const int FifoBurst = 0x20;
    private const int FifoSingle = 0x21;

    private const int ThresholdStatus = 1 << 23;
    private const int OverflowStatus = 1 << 22;
    private const int RecoveryStatus = 1 << 21;
    private const int LeadOffStatus = (1 << 20) | (1 << 3);
    private const int UnlockedStatus = 1 << 8;

    // The pattern 0101, a revision, the part's 11, and bits that differ from chip to chip.
    private const int Identity = 0x52_3A_C7;

    private const int RecoveryTag = 1 << 3;
    private const int LastTag = 2 << 3;
    private const int EmptyTag = 6 << 3;
    private const int OverflowTag = 7 << 3;
    private const int NoPaceTag = 7;

    private readonly VirtualClock _clock;
    private readonly Max30003Registers _registers = new();
    private readonly Max30003Channel _channel;
    private readonly Queue<int> _fifo = new(FifoWords);
    private ChipFault _fault;
    private long _nextConversionNs = Never;
    private long _lockedAtNs;
    private int _periodNs;
    private int _latchedStatus;
    private bool _hasOverflowed;
    private bool _isFirstCommand;

    /// <param name="microfarads">The capacitor between CAPP and CAPN.</param>
    /// <param name="kilohms">The resistance that it sees, which the datasheet puts between 320 and 600.</param>
    public Max30003Model(VirtualClock clock, ISignalSource source, double microfarads = 10, double kilohms = 450)
    {
        _clock = clock;
        _channel = new Max30003Channel(_registers, source) { HighPassSeconds = microfarads * kilohms / 1000 };
        PowerCycle();
    }

    public ChipFault Fault
    {
        get => _fault;
        set
        {
            CatchUp();
            _fault = value;
            _channel.GainFactor = value == ChipFault.WrongGain ? 0.8 : 1;
            Reconfigure();
        }
    }

    public bool IsConverting => _nextConversionNs != Never;

    /// <summary>The samples that were converted and that nobody could read, because of an overflow.</summary>
    public long OverflowedSamples { get; private set; }

    /// <summary>The words read from an empty FIFO, which the datasheet of the sister chip MAX30001G forbids.</summary>
    public long EmptyReads { get; private set; }

    private bool IsUnlocked => _registers.IsEcgEnabled && (_clock.NowNs < _lockedAtNs || !IsConverting);

    public void PowerCycle()
    {
        CatchUp();
        _registers.Reset();
        _latchedStatus = 0;
        _isFirstCommand = true;
        ClearFifo();
        Reconfigure();
    }

    public void Transfer(ushort[] write, ushort[] read) =>
        Transfer(MemoryMarshal.AsBytes(write.AsSpan()), MemoryMarshal.AsBytes(read.AsSpan()));

    /// <summary>The bytes of one chip-select period: an address with a read bit, then words of three bytes.</summary>
    public void Transfer(ReadOnlySpan<byte> write, Span<byte> read)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(read.Length, write.Length);
        CatchUp();
        read.Fill(_fault == ChipFault.Absent ? (byte)0xFF : (byte)0);
        if (_fault == ChipFault.Absent || write.Length < 4)
        {
            return;
        }

        int address = write[0] >> 1;
        if ((write[0] & 1) == 0)
        {
            _isFirstCommand = false;
            Write(address, (write[1] << 16) | (write[2] << 8) | write[3]);
            return;
        }

        // A word that is only begun stays in the FIFO, and other reads give zeros after their one word.
        int words = address == FifoBurst ? (write.Length - 1) / 3 : 1;
        for (int word = 0; word < words; word++)
        {
            int value = Read(address) & (_fault == ChipFault.DataLineLow ? 0 : -1);
            read[(3 * word) + 1] = (byte)(value >> 16);
            read[(3 * word) + 2] = (byte)(value >> 8);
            read[(3 * word) + 3] = (byte)value;
        }

        _isFirstCommand = false;
    }

    private int Read(int address) => address switch
    {
        Status => ReadStatus(),
        Info => _isFirstCommand ? 0 : Identity,
        FifoBurst or FifoSingle => ReadFifo() | NoPaceTag,
        _ => _registers[address],
    };

    /// <summary>A fault that has ended shows once more.</summary>
    private int ReadStatus()
    {
        int status = _latchedStatus | PresentFaults();
        _latchedStatus = PresentFaults();
        status |= _hasOverflowed ? OverflowStatus : 0;
        return status | (_fifo.Count >= _registers.FifoThreshold ? ThresholdStatus : 0);
    }

    private int PresentFaults() =>
        (_channel.IsRecovering ? RecoveryStatus : 0)
        | (_channel.IsLeadOff ? LeadOffStatus : 0)
        | (IsUnlocked ? UnlockedStatus : 0);

    private int ReadFifo()
    {
        if (_hasOverflowed)
        {
            return OverflowTag;
        }

        if (!_fifo.TryDequeue(out int word))
        {
            EmptyReads++;
            return EmptyTag;
        }

        return _fifo.Count == 0 ? word | LastTag : word;
    }

    private void Write(int address, int value)
    {
        switch (address)
        {
            case SoftwareReset when value == 0:
                PowerCycle();
                break;
            case Synchronize when value == 0:
                ClearFifo();
                _nextConversionNs = Never;
                Reconfigure();
                break;
            case FifoReset when value == 0:
                ClearFifo();
                break;
            default:
                bool wasEnabled = _registers.IsEcgEnabled;
                _registers.Write(address, _fault == ChipFault.StuckBit ? value & ~1 : value);
                _lockedAtNs = wasEnabled ? _lockedAtNs : _clock.NowNs + PllLockNs;
                Reconfigure();
                break;
        }
    }

    private void ClearFifo()
    {
        _fifo.Clear();
        _hasOverflowed = false;
    }

    private void Reconfigure()
    {
        _periodNs = _registers.PeriodNs;
        if (!_registers.IsEcgEnabled || _periodNs == 0 || _fault is ChipFault.ClockStopped or ChipFault.Absent)
        {
            _nextConversionNs = Never;
        }
        else if (_nextConversionNs == Never)
        {
            _channel.ClearDigitalFilters();
            _nextConversionNs = Math.Max(_clock.NowNs, _lockedAtNs) + _periodNs;
        }

        _latchedStatus |= PresentFaults();
    }

    private void CatchUp()
    {
        for (long nowNs = _clock.NowNs; _nextConversionNs <= nowNs; _nextConversionNs += _periodNs)
        {
            int tag = _channel.IsRecovering ? RecoveryTag : 0;
            int counts = _channel.Convert(_nextConversionNs, _periodNs);
            _latchedStatus |= PresentFaults();
            _hasOverflowed |= _fifo.Count == FifoWords;
            _fifo.Enqueue(((counts << 6) & 0xFFFFC0) | tag);
            if (_hasOverflowed)
            {
                OverflowedSamples += _fifo.Count;
                _fifo.Clear();
            }
        }
    }
}

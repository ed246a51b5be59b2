using System.Runtime.InteropServices;
using QtPatch.Hal;

namespace QtPatch.Simulator;

/// <summary>
/// An ADS1293 at the level of registers and SPI bytes, converting a signal source on a virtual clock. Like the chip it
/// keeps one result, so late firmware loses samples. Not modelled: noise, pace data, the Wilson terminal, supply
/// measurement, AC lead-off, and channels at different rates.
/// </summary>
public sealed class Ads1293Model : ISpiDevice, IDataReady
{
    /// <summary>A result shows the input of this many periods before its pulse.</summary>
    public const double DelayPeriods = 2.5;

    private const long CrystalStartNs = 15_000_000;
    private const long WakeNs = 100_000_000;
    private const int BlankedConversions = 6;
    private const long Never = long.MaxValue;

    // An unread DRDYB goes high for four clock periods, so that it can fall again.
    private const int UnreadReleaseNs = 9_766;

    private readonly VirtualClock _clock;
    private readonly RegisterFile _registers = new();
    private readonly Converter _converter;
    private readonly SerialInterface _serial;
    private ChipFault _fault;
    private long _crystalStableNs;
    private long _awakeNs;
    private bool _clockFailed;
    private long _nextConversionNs = Never;
    private int _periodNs;
    private int _blanked;
    private long _pulses;
    private bool _isUnread;

    public Ads1293Model(VirtualClock clock, ISignalSource source)
    {
        _clock = clock;
        _converter = new Converter(_registers, source);
        _serial = new SerialInterface(_registers, _converter);
        PowerCycle();
    }

    public ChipFault Fault
    {
        get => _fault;
        set
        {
            CatchUp();
            _fault = value;
            Reconfigure();
        }
    }

    /// <summary>The results that were overwritten before anyone read them.</summary>
    public long OverwrittenSamples { get; private set; }

    /// <summary>How often the crystal has restarted while it clocked the logic, which the datasheet warns of.</summary>
    internal int WakesWithClockStarted { get; private set; }

    internal long NextConversionNs => _nextConversionNs;

    public void PowerCycle()
    {
        CatchUp();
        _registers.Reset();
        _converter.Reset();
        _clockFailed = false;
        _crystalStableNs = _awakeNs = _clock.NowNs + CrystalStartNs;
        Reconfigure();
    }

    /// <summary>Does what opening the device on an ESP32 does: it clocks out four zero bytes.</summary>
    public ISpiDevice Open()
    {
        Transfer(new byte[4], new byte[4]);
        return this;
    }

    public void Transfer(ushort[] write, ushort[] read) =>
        Transfer(MemoryMarshal.AsBytes(write.AsSpan()), MemoryMarshal.AsBytes(read.AsSpan()));

    /// <summary>The bytes of one chip-select period.</summary>
    public void Transfer(ReadOnlySpan<byte> write, Span<byte> read)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(read.Length, write.Length);
        CatchUp();
        if (_fault == ChipFault.Absent || write.Length < 2)
        {
            read.Fill(0xFF);
        }
        else if (write[0] >= SerialInterface.ReadCommand)
        {
            _isUnread &= !_serial.Read(write[0], read);
        }
        else
        {
            Write(write);
            read.Clear();
        }

        if (_fault == ChipFault.DataLineLow)
        {
            read.Clear();
        }
    }

    void IDataReady.Expect(int periodUs)
    {
        // A virtual wait jumps to the pulse, so the hint is of no use.
    }

    public bool Wait(int timeoutUs)
    {
        long nowNs = CatchUp();
        long deadlineNs = nowNs + (timeoutUs * 1000L);
        while (!_isUnread || _nextConversionNs - nowNs <= UnreadReleaseNs)
        {
            if (nowNs >= deadlineNs)
            {
                return false;
            }

            _clock.AdvanceTo(Math.Min(_nextConversionNs, deadlineNs));
            nowNs = CatchUp();
        }

        return true;
    }

    public long CountPulses()
    {
        CatchUp();
        return _pulses;
    }

    /// <summary>
    /// A signal path, for a tool that looks at it or feeds it directly, without the effects of a read.
    /// </summary>
    internal Channel ChannelAt(int index) => _converter.ChannelAt(index);

    private long CatchUp()
    {
        long nowNs = _clock.NowNs;
        for (; _nextConversionNs <= nowNs; _nextConversionNs += _periodNs)
        {
            _converter.Convert(_nextConversionNs, _periodNs, _fault == ChipFault.RightLegOff);
            if (_blanked > 0)
            {
                _blanked--;
            }
            else
            {
                OverwrittenSamples += _isUnread ? 1 : 0;
                _isUnread = true;
                _pulses++;
            }
        }

        return nowNs;
    }

    private void Write(ReadOnlySpan<byte> bytes)
    {
        bool wasPoweredDown = _registers.IsPoweredDown;
        bool wasClockStarted = _registers.IsClockStarted;
        _serial.Write(bytes, _fault == ChipFault.StuckBit ? 0x01 : 0x00);
        if (wasPoweredDown && !_registers.IsPoweredDown)
        {
            _crystalStableNs = _clock.NowNs + CrystalStartNs;
            _awakeNs = _clock.NowNs + WakeNs;
            WakesWithClockStarted += wasClockStarted ? 1 : 0;
        }

        // The datasheet forbids starting the clock before the crystal is stable. Here the worst happens.
        if (!wasClockStarted && _registers.IsClockStarted)
        {
            _clockFailed = _clock.NowNs < _crystalStableNs;
        }

        Reconfigure();
    }

    private void Reconfigure()
    {
        _converter.Configure(_fault == ChipFault.WrongGain ? 0.98 : 1);
        int channel = _registers.DataReadyChannel;
        bool isClocked = !_clockFailed && _fault is not (ChipFault.ClockStopped or ChipFault.Absent);
        if (!isClocked || !_registers.IsConverting || channel < 0)
        {
            _nextConversionNs = Never;
            _isUnread = false;
        }
        else if (_nextConversionNs == Never)
        {
            _periodNs = _registers.PeriodNs(channel);
            _nextConversionNs = Math.Max(_clock.NowNs, _awakeNs) + _periodNs;
            _blanked = _registers.BlanksAfterStart ? BlankedConversions : 0;
        }
    }
}

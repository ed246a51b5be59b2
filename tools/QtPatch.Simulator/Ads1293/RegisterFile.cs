using System.Numerics;

namespace QtPatch.Simulator;

/// <summary>
/// The ADS1293's registers and what their bits mean, after the datasheet (TI SNAS602C). It shares nothing with the
/// driver, so that a mistake in one shows against the other.
/// </summary>
internal sealed class RegisterFile
{
    public const int Config = 0x00;
    public const int Oscillator = 0x12;
    public const int ErrorLeadOff = 0x18;
    public const int ErrorStatus = 0x19;
    public const int ErrorRange = 0x1A;
    public const int ErrorMisc = 0x1E;
    public const int MaskErrors = 0x2A;
    public const int StreamChannels = 0x2F;
    public const int DataStatus = 0x30;
    public const int PaceData = 0x31;
    public const int EcgData = 0x37;
    public const int Revision = 0x40;
    public const int Last = 0x4F;
    public const int DataLoop = 0x50;

    private const int R2Rate = 0x21;
    private const int R3Rate = 0x22;

    private static readonly int[] R2Factors = [4, 5, 6, 8];
    private static readonly int[] R3Factors = [4, 6, 8, 12, 16, 32, 64, 128];

    private static readonly Dictionary<int, byte> ResetValues = new()
    {
        [Config] = 0x02,
        [0x06] = 0x08,
        [0x17] = 0x01,
        [0x1F] = 0x03,
        [R2Rate] = 0x08,
        [R3Rate] = 0x80,
        [R3Rate + 1] = 0x80,
        [R3Rate + 2] = 0x80,
        [0x28] = 0x40,
        [0x2D] = 0x09,
        [0x2E] = 0x33,
        [Revision] = 0x01,
    };

    public RegisterFile() => Reset();

    public byte[] Bytes { get; } = new byte[0x80];

    public bool IsPoweredDown => (Bytes[Config] & 0x04) != 0;

    public bool IsClockStarted => (Bytes[Oscillator] & 0x06) == 0x04;

    /// <summary>Started, out of standby, clocked by the crystal, and with both references on.</summary>
    public bool IsConverting => (Bytes[Config] & 0x07) == 0x01 && IsClockStarted && (Bytes[0x11] & 0x03) == 0;

    public bool BlanksAfterStart => (Bytes[0x29] & 0x02) == 0;

    /// <summary>The powered ECG channel that drives DRDYB, or -1.</summary>
    public int DataReadyChannel
    {
        get
        {
            int channel = Bytes[0x27] switch { 0x08 => 0, 0x10 => 1, 0x20 => 2, _ => -1 };
            return channel >= 0 && IsChannelOn(channel) ? channel : -1;
        }
    }

    /// <summary>A bit for each input in which a lead-off current flows.</summary>
    public int MonitoredInputs => (Bytes[0x06] & 0x08) == 0 && Bytes[0x08] != 0 ? Bytes[0x07] & 0x3F : 0;

    public void Reset()
    {
        Array.Clear(Bytes);
        foreach ((int address, byte value) in ResetValues)
        {
            Bytes[address] = value;
        }
    }

    public void Write(int address, byte value)
    {
        bool isReadOnly = address is (>= ErrorLeadOff and <= ErrorMisc) or >= DataStatus;
        bool isLocked = address is (>= 0x11 and <= 0x13) or (>= 0x21 and <= 0x29) && (Bytes[Config] & 0x01) != 0;
        if (isReadOnly || isLocked)
        {
            return;
        }

        int bits = address == R2Rate ? value & 0x0F : value;
        bool isOneHot = address is >= R2Rate and <= R3Rate + 2;
        Bytes[address] = isOneHot && !BitOperations.IsPow2(bits) ? ResetValues[address] : (byte)bits;
    }

    public int Routing(int channel) => Bytes[0x01 + channel];

    public bool IsChannelOn(int channel) => (Bytes[0x14] & (0x09 << channel)) == 0 && !Has(0x26, channel);

    public int PeriodNs(int channel)
    {
        int modulatorHz = Has(0x13, 3 + channel) ? 204_800 : 102_400;
        int r1 = Has(0x25, channel) ? 2 : 4;
        return (int)(1_000_000_000L * r1 * R2 * R3(channel) / modulatorHz);
    }

    public int AdcMax(int channel) => (R2, R3(channel) is 6 or 12) switch
    {
        (5, true) => 0xB964F0,
        (5, false) => 0xC35000,
        (6, true) => 0xE6A900,
        (6, false) or (_, true) => 0xF30000,
        _ => 0x800000,
    };

    private int R2 => R2Factors[BitOperations.Log2(Bytes[R2Rate])];

    private int R3(int channel) => R3Factors[BitOperations.Log2(Bytes[R3Rate + channel])];

    private bool Has(int address, int bit) => (Bytes[address] & (1 << bit)) != 0;
}

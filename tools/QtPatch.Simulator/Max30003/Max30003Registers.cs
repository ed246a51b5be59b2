namespace QtPatch.Simulator;

/// <summary>
/// The MAX30003's configuration registers and what their fields mean, by tables 9 to 29 of its datasheet (revision 0).
/// </summary>
internal sealed class Max30003Registers
{
    public const int Dynamic = 0x05;
    public const int General = 0x10;
    public const int Calibration = 0x12;
    public const int InputSwitches = 0x14;
    public const int Ecg = 0x15;

    private const int EcgEnabled = 1 << 19;
    private const int BiasEnabled = 3 << 4;

    private static readonly Dictionary<int, (int AtReset, int DefinedBits)> Map = new()
    {
        [0x02] = (0x000003, 0xF00F03),
        [0x03] = (0x000003, 0xF00F03),
        [0x04] = (0x780004, 0xF80077),
        [Dynamic] = (0x3F0000, 0xFF0000),
        [General] = (0x000004, 0xF83FFF),
        [Calibration] = (0x004800, 0x707FFF),
        [InputSwitches] = (0x300000, 0xBF0000),
        [Ecg] = (0x805000, 0xC37000),
        [0x1D] = (0x3F2300, 0xFFBF00),
        [0x1E] = (0x202400, 0x3F3700),
    };

    private static readonly int[] LeadOffNanoamps = [0, 5, 10, 20, 50, 100, 0, 0];
    private static readonly int[] LeadOffMillivolts = [300, 400, 450, 500];

    private readonly int[] _values = new int[0x80];

    public Max30003Registers() => Reset();

    public bool IsEcgEnabled => (_values[General] & EcgEnabled) != 0;

    /// <summary>0 for a reserved combination of clock and rate.</summary>
    public int PeriodNs => (Field(General, 21, 20), Field(Ecg, 23, 22)) switch
    {
        (0, < 3 and var rate) => 1_953_125 << rate,
        (1, < 3 and var rate) => 2_000_000 << rate,
        (2, 2) => 5_000_000,
        (3, 2) => 5_004_883,
        _ => 0,
    };

    public int FifoThreshold => Field(0x04, 23, 19) + 1;

    public int Gain => 20 << Field(Ecg, 17, 16);

    public bool HasDigitalHighPass => Field(Ecg, 14, 14) == 1;

    public bool HasDigitalLowPass => Field(Ecg, 13, 12) != 0;

    public bool IsFastRecoveryManual => Field(Dynamic, 23, 22) == 1;

    public bool IsFastRecoveryAutomatic => Field(Dynamic, 23, 22) == 2;

    public int FastRecoveryCounts => 2048 * Field(Dynamic, 21, 16);

    public int Polarity => Field(InputSwitches, 23, 23) == 1 ? -1 : 1;

    public bool AreElectrodesConnected => Field(InputSwitches, 21, 20) == 0;

    /// <summary>With two electrodes, only the bias resistors hold the wearer within the common-mode range.</summary>
    public bool IsBiased => Field(General, 5, 4) == 1 && Field(General, 1, 0) != 0;

    /// <summary>Whether the test current takes a loose input past the comparator, against its bias resistor.</summary>
    public bool DetectsLeadOff
    {
        get
        {
            int megohms = 50 << Field(General, 3, 2);
            int millivolts = LeadOffNanoamps[Field(General, 10, 8)] * megohms;
            return Field(General, 13, 12) == 1 && millivolts > LeadOffMillivolts[Field(General, 7, 6)];
        }
    }

    public int this[int address] => _values[address];

    public void Reset()
    {
        foreach ((int address, (int atReset, _)) in Map)
        {
            _values[address] = atReset;
        }
    }

    public void Write(int address, int value)
    {
        if (!Map.TryGetValue(address, out (int AtReset, int DefinedBits) register))
        {
            return;
        }

        // The bias cannot be switched on without the channel.
        bool refusesBias = address == General && (value & EcgEnabled) == 0;
        _values[address] = value & register.DefinedBits & ~(refusesBias ? BiasEnabled : 0);
    }

    /// <summary>What the calibration sources put between the inputs. Only the square wave is modelled.</summary>
    public double CalibrationMicrovolts(long timeNs)
    {
        if (Field(Calibration, 22, 22) == 0)
        {
            return 0;
        }

        long masterClockHz = Field(General, 21, 20) == 0 ? 32_768 : 32_000;
        long periodNs = (128L << (2 * Field(Calibration, 14, 12))) * 1_000_000_000 / masterClockHz;
        double high = 250 << Field(Calibration, 20, 20);
        double low = Field(Calibration, 21, 21) == 1 ? -high : 0;
        double level = timeNs % periodNs < periodNs / 2 ? high : low;
        return level * (SignOfSource(Field(InputSwitches, 19, 18)) - SignOfSource(Field(InputSwitches, 17, 16)));
    }

    private static int SignOfSource(int selection) => selection switch
    {
        2 => 1,
        3 => -1,
        _ => 0,
    };

    private int Field(int address, int highBit, int lowBit) =>
        (_values[address] >> lowBit) & ((2 << (highBit - lowBit)) - 1);
}

namespace QtPatch.Hal.Max30003;

/// <summary>Single register accesses: a command byte and 24 bits, the highest first, in two words.</summary>
internal sealed class RegisterBus
{
    public const int StatusLeadOff = 1 << 20;
    public const int StatusClockUnlocked = 1 << 8;

    // The top four bits of INFO. The rest differs from chip to chip.
    private const int IdentityPattern = 0b0101;

    private readonly ISpiDevice _spi;
    private readonly ushort[] _write = new ushort[2];
    private readonly ushort[] _read = new ushort[2];

    public RegisterBus(ISpiDevice spi) => _spi = spi;

    public static int ReadCommand(Register register) => ((int)register << 1) | 1;

    /// <summary>Asks twice, because INFO is not valid as the first command after a reset.</summary>
    public bool ChipAnswers()
    {
        Read(Register.Info);
        return Read(Register.Info) >> 20 == IdentityPattern;
    }

    public int Read(Register register) => Exchange(ReadCommand(register), 0);

    public void Write(Register register, int value) => Exchange((int)register << 1, value);

    /// <summary>False if the register does not hold the value afterwards. The bus has no other check.</summary>
    public bool WriteAndVerify(Register register, int value)
    {
        Write(register, value);
        return (Read(register) & DefinedBits(register)) == value;
    }

    /// <summary>The datasheet leaves the other bits of a read undefined.</summary>
    private static int DefinedBits(Register register) => register switch
    {
        Register.General => 0xF83FFF,
        Register.TestSignal => 0x707FFF,
        Register.InputSwitches => 0xBF0000,
        Register.Ecg => 0xC37000,
        _ => 0xFF0000,
    };

    // A word's low byte goes first: [command, bits 23-16] [bits 15-8, bits 7-0].
    private int Exchange(int command, int value)
    {
        _write[0] = (ushort)(command | ((value >> 8) & 0xFF00));
        _write[1] = (ushort)(((value >> 8) & 0xFF) | ((value & 0xFF) << 8));
        _spi.Transfer(_write, _read);
        return ((_read[0] & 0xFF00) << 8) | ((_read[1] & 0xFF) << 8) | (_read[1] >> 8);
    }
}

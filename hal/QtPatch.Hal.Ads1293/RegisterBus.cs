namespace QtPatch.Hal.Ads1293;

/// <summary>Single register accesses: a command byte and a data byte, in one word.</summary>
internal sealed class RegisterBus
{
    public const int ReadCommand = 0x80;

    private const int KnownRevision = 0x01;

    private readonly ISpiDevice _spi;
    private readonly ushort[] _write = new ushort[1];
    private readonly ushort[] _read = new ushort[1];

    public RegisterBus(ISpiDevice spi) => _spi = spi;

    public bool ChipAnswers() => Read(Register.Revision) == KnownRevision;

    public void Write(Register register, int value) => Exchange((int)register | (value << 8));

    /// <summary>False if the register does not hold the value afterwards. The bus has no other check.</summary>
    public bool WriteAndVerify(Register register, int value)
    {
        Write(register, value);
        return (Read(register) & RegisterPlan.DefinedBits(register)) == value;
    }

    private int Read(Register register) => Exchange(ReadCommand | (int)register);

    private int Exchange(int word)
    {
        _write[0] = (ushort)word;
        _spi.Transfer(_write, _read);
        return _read[0] >> 8;
    }
}

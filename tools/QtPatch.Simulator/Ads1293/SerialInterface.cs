namespace QtPatch.Simulator;

/// <summary>The chip's side of SPI: a command byte, then auto-incremented or streamed data bytes.</summary>
internal sealed class SerialInterface(RegisterFile registers, Converter converter)
{
    public const int ReadCommand = 0x80;

    // What the datasheet leaves unspecified must not look like data.
    private const byte Unspecified = 0xA5;
    private const int AlarmBit = 0x02;

    private int[] _streamAddresses = [];
    private int _streamedSources;

    public void Write(ReadOnlySpan<byte> sent, int stuckBits)
    {
        int address = sent[0];
        foreach (byte value in sent[1..])
        {
            registers.Write(address, (byte)(value & ~stuckBits));
            address = Next(address);
        }
    }

    /// <summary>True if a result was read, which releases DRDYB.</summary>
    public bool Read(int command, Span<byte> received)
    {
        byte[] bytes = registers.Bytes;
        int address = command & ~ReadCommand;
        bool readsResult = address is RegisterFile.DataLoop or (>= RegisterFile.PaceData and < RegisterFile.Revision);
        received[0] = Unspecified;
        if (address == RegisterFile.DataLoop)
        {
            int[] stream = StreamAddresses(bytes[RegisterFile.StreamChannels]);
            for (int i = 1; i < received.Length; i++)
            {
                received[i] = i <= stream.Length ? bytes[stream[i - 1]] : Unspecified;
            }
        }
        else
        {
            for (int i = 1; i < received.Length; i++, address = Next(address))
            {
                received[i] = bytes[address];
                if (address is >= RegisterFile.ErrorLeadOff and <= RegisterFile.ErrorMisc)
                {
                    converter.ClearError(address);
                }
            }
        }

        if (readsResult)
        {
            bytes[RegisterFile.DataStatus] &= AlarmBit;
        }

        return readsResult;
    }

    private static int Next(int address) => address < RegisterFile.Last ? address + 1 : address;

    /// <summary>The enabled ones of: the status byte, three pace results and three ECG results.</summary>
    private static IEnumerable<int> AddressesOf(int sources) =>
        Enumerable.Range(0, 7).Where(source => (sources & (1 << source)) != 0).SelectMany(source => source switch
        {
            0 => [RegisterFile.DataStatus],
            <= 3 => Enumerable.Range(RegisterFile.PaceData + (2 * (source - 1)), 2),
            _ => Enumerable.Range(RegisterFile.EcgData + (3 * (source - 4)), 3),
        });

    private int[] StreamAddresses(int sources)
    {
        if (sources != _streamedSources)
        {
            _streamedSources = sources;
            _streamAddresses = [.. AddressesOf(sources)];
        }

        return _streamAddresses;
    }
}

namespace QtPatch.Simulator;

/// <summary>The chip's analogue side: a conversion takes the electrodes to the data and error registers.</summary>
internal sealed class Converter(RegisterFile registers, ISignalSource source)
{
    private const int LeadOffError = 0x08;
    private const int FirstChannelError = 0x10;
    private const int Alarm = 0x02;

    // The board's wiring: RA on IN1 is the reference, and the source's leads are on IN3, IN2 and IN5.
    private static readonly int[] InputOfLead = [3, 2, 5];

    private readonly Channel[] _channels = [new(), new(), new()];
    private readonly double[] _leadMicrovolts = new double[source.LeadCount];
    private readonly double[] _pinMicrovolts = [0, 0, double.NaN, double.NaN, 0, double.NaN, double.NaN, 0];
    private readonly byte[] _bytes = registers.Bytes;
    private int _monitoredInputs;
    private int _looseInputs;
    private int _errors;

    public Channel ChannelAt(int index) => _channels[index];

    public void Configure(double gain)
    {
        _monitoredInputs = registers.MonitoredInputs;
        for (int channel = 0; channel < _channels.Length; channel++)
        {
            _channels[channel].Configure(registers, channel, gain);
        }
    }

    public void Convert(long timeNs, int periodNs, bool isRightLegOff)
    {
        source.Sample(timeNs, periodNs, _leadMicrovolts);
        int floating = 0b10_0000;
        for (int lead = 0; lead < InputOfLead.Length; lead++)
        {
            double microvolts = lead < _leadMicrovolts.Length ? _leadMicrovolts[lead] : double.NaN;
            _pinMicrovolts[InputOfLead[lead]] = microvolts;
            floating |= double.IsNaN(microvolts) ? 1 << (InputOfLead[lead] - 1) : 0;
        }

        // The lead-off current returns through the right leg.
        _looseInputs = isRightLegOff ? _monitoredInputs : floating & _monitoredInputs;
        int errors = _looseInputs != 0 ? LeadOffError : 0;
        for (int index = 0; index < _channels.Length; index++)
        {
            Channel channel = _channels[index];
            if (channel.IsOn)
            {
                channel.Convert(_pinMicrovolts);
                int address = RegisterFile.EcgData + (3 * index);
                _bytes[address] = (byte)(channel.Code >> 16);
                _bytes[address + 1] = (byte)(channel.Code >> 8);
                _bytes[address + 2] = (byte)channel.Code;
                _bytes[RegisterFile.DataStatus] |= (byte)(0x20 << index);
                errors |= channel.RangeErrors != 0 ? FirstChannelError << index : 0;
            }
        }

        if (errors != 0)
        {
            Latch(errors & ~_errors);
        }

        _errors = errors;
    }

    /// <summary>A read clears an error register. All but ERROR_STATUS set again while the fault lasts.</summary>
    public void ClearError(int address)
    {
        _bytes[address] = 0;
        if (address == RegisterFile.ErrorStatus)
        {
            _bytes[RegisterFile.DataStatus] &= unchecked((byte)~Alarm);
        }

        Latch(0);
    }

    public void Reset() => _errors = _looseInputs = 0;

    private void Latch(int newErrors)
    {
        _bytes[RegisterFile.ErrorLeadOff] |= (byte)_looseInputs;
        _bytes[RegisterFile.ErrorStatus] |= (byte)newErrors;
        for (int index = 0; index < _channels.Length; index++)
        {
            _bytes[RegisterFile.ErrorRange + index] |= (byte)_channels[index].RangeErrors;
        }

        if ((newErrors & ~_bytes[RegisterFile.MaskErrors]) != 0)
        {
            _bytes[RegisterFile.DataStatus] |= Alarm;
        }
    }
}

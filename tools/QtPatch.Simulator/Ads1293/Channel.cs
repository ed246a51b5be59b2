namespace QtPatch.Simulator;

/// <summary>One of the chip's three signal paths: input switch, amplifier, sinc filter and code.</summary>
internal sealed class Channel
{
    private const double SpanMicrovolts = 2 * 2.4e6 / 3.5;
    private const double RangeMicrovolts = 400_000;
    private const double TestMicrovolts = 2.4e6 / 12;
    private const int DifferenceHigh = 0x01;
    private const int NegativeSign = 0x20;

    private int _routing;
    private double _codesPerMicrovolt;
    private double _zeroCode;
    private double _input1, _input2, _input3, _input4;

    public bool IsOn { get; private set; }

    /// <summary>The latest result, before it became a code.</summary>
    public double Microvolts { get; private set; }

    public int Code { get; private set; }

    /// <summary>The bits of ERROR_RANGE that the input sets now.</summary>
    public int RangeErrors { get; private set; }

    public void Configure(RegisterFile registers, int channel, double gain)
    {
        IsOn = registers.IsChannelOn(channel);
        _routing = registers.Routing(channel);
        _codesPerMicrovolt = gain * registers.AdcMax(channel) / SpanMicrovolts;
        _zeroCode = registers.AdcMax(channel) / 2.0;
        RangeErrors = 0;
    }

    /// <summary>Takes the voltages by input code, NaN for a floating pin, and completes one conversion.</summary>
    public void Convert(double[] pinMicrovolts)
    {
        // A fifth-order sinc has a quartic B-spline as its impulse response. These are its values a period apart.
        Microvolts = (_input1 + (11 * (_input2 + _input3)) + _input4) * (1.0 / 24);
        Code = (int)(_zeroCode + (Microvolts * _codesPerMicrovolt) + 0.5);

        double input = (_routing >> 6) switch
        {
            0 => pinMicrovolts[(_routing >> 3) & 7] - pinMicrovolts[_routing & 7],
            1 => TestMicrovolts,
            2 => -TestMicrovolts,
            _ => 0,
        };

        // Out of range, the modulator is switched to 0 V. A floating pin drifts there.
        bool inRange = Math.Abs(input) <= RangeMicrovolts;
        RangeErrors = inRange ? 0 : DifferenceHigh | (input < 0 ? NegativeSign : 0);
        (_input4, _input3, _input2, _input1) = (_input3, _input2, _input1, inRange ? input : 0);
    }
}

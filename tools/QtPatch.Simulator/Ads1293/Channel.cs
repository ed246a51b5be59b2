using System.Runtime.CompilerServices;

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

    public static bool IsInRange(double microvolts) => Math.Abs(microvolts) <= RangeMicrovolts;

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
        Microvolts = Filtered(_input1, _input2, _input3, _input4);
        Code = CodeOf(Microvolts);

        double input = (_routing >> 6) switch
        {
            0 => pinMicrovolts[(_routing >> 3) & 7] - pinMicrovolts[_routing & 7],
            1 => TestMicrovolts,
            2 => -TestMicrovolts,
            _ => 0,
        };

        // Out of range, the modulator is switched to 0 V. A floating pin drifts there.
        bool inRange = IsInRange(input);
        RangeErrors = inRange ? 0 : DifferenceHigh | (input < 0 ? NegativeSign : 0);
        (_input4, _input3, _input2, _input1) = (_input3, _input2, _input1, inRange ? input : 0);
    }

    /// <summary>
    /// Completes a conversion for each input, all of which are in range, and puts its result in its place.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Convert(Span<double> microvolts, Span<int> codes)
    {
        (double first, double second, double third, double fourth) = (_input1, _input2, _input3, _input4);
        for (int i = 0; i < microvolts.Length; i++)
        {
            double result = Filtered(first, second, third, fourth);
            (fourth, third, second, first) = (third, second, first, microvolts[i]);
            (microvolts[i], codes[i]) = (result, CodeOf(result));
        }

        (_input1, _input2, _input3, _input4) = (first, second, third, fourth);
    }

    /// <summary>A fifth-order sinc's impulse response is a quartic B-spline, taken here a period apart.</summary>
    private static double Filtered(double first, double second, double third, double fourth) =>
        (first + (11 * (second + third)) + fourth) * (1.0 / 24);

    private int CodeOf(double microvolts) =>
        double.ConvertToIntegerNative<int>(_zeroCode + (microvolts * _codesPerMicrovolt) + 0.5);
}

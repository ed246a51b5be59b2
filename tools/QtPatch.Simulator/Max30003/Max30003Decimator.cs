namespace QtPatch.Simulator;

/// <summary>
/// The MAX30003's digital filters at 200 Hz. The datasheet gives their delay (table 4), a linear phase and a corner of
/// 40 Hz, but no coefficients. These are a windowed sinc with those three properties.
/// </summary>
internal sealed class Max30003Decimator
{
    public const double LowPassDelayPeriods = 2202 / 160.0;

    private const double BypassDelayPeriods = 1242 / 160.0;
    private const double HalfWidthPeriods = 7;
    private const int Length = 21;

    // A sinc is cut where it passes half the amplitude. Cut at 46 Hz, it passes half the power at 40 Hz.
    private static readonly double[] LowPassTaps = Taps(LowPassDelayPeriods, cyclesPerPeriod: 46 / 200.0);
    private static readonly double[] BypassTaps = Taps(BypassDelayPeriods, cyclesPerPeriod: 80 / 200.0);

    private readonly double[] _newestFirst = new double[Length];
    private double[] _taps = LowPassTaps;

    public void Clear(bool hasLowPass)
    {
        Array.Clear(_newestFirst);
        _taps = hasLowPass ? LowPassTaps : BypassTaps;
    }

    public double Filter(double input)
    {
        Array.Copy(_newestFirst, 0, _newestFirst, 1, Length - 1);
        _newestFirst[0] = input;
        double sum = 0;
        for (int age = 0; age < Length; age++)
        {
            sum += _taps[age] * _newestFirst[age];
        }

        return sum;
    }

    private static double[] Taps(double delayPeriods, double cyclesPerPeriod)
    {
        var taps = new double[Length];
        for (int age = 0; age < Length; age++)
        {
            double offset = age - delayPeriods;
            if (Math.Abs(offset) < HalfWidthPeriods)
            {
                double window = 1 + Math.Cos(Math.PI * offset / HalfWidthPeriods);
                taps[age] = window * Math.Sin(Math.Tau * cyclesPerPeriod * offset) / offset;
            }
        }

        double gain = taps.Sum();
        return [.. taps.Select(tap => tap / gain)];
    }
}

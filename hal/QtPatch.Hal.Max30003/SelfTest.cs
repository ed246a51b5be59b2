namespace QtPatch.Hal.Max30003;

/// <summary>
/// Measures the chip's own square wave of 1 mV. Its edges check the gain, and its droop gives the corner of the
/// analogue high-pass. That corner has to be measured: the chip's half of the filter is 320 to 600 kΩ, and a board may
/// have either of the usual capacitors.
/// </summary>
internal sealed class SelfTest
{
    private const int StepMicrovolts = 1000;

    // Gain and source may be 7 % off together, and with 1 µF the wave droops by 6 % while its edge is measured.
    private const int StepToleranceMicrovolts = 150;

    // The digital filter spreads an edge over this many samples to each side. Its steepest is near half of the step.
    private const int EdgeSamples = 6;
    private const int EdgeSlopeMicrovolts = 200;

    // Half a cycle is 102.4 samples. The droop is taken between two stretches of it that are clear of the edges.
    private const int HalfCycleSamples = 102;
    private const int StretchSamples = 32;
    private const int EarlyStretch = 12;
    private const int LateStretch = 60;
    private const int LatestEdge = EdgeSamples + HalfCycleSamples + 1;

    // 1 / (π × the 240 ms between the stretches).
    private const int MillihertzPerDroop = 1326;

    // From 22 µF to 1 µF, with their tolerances. With less capacitance than that no T wave survives.
    private const int LowestMillihertz = 5;
    private const int HighestMillihertz = 700;

    private readonly int[] _microvolts = new int[LatestEdge + HalfCycleSamples + LateStretch + StretchSamples];
    private int _count;

    /// <summary>What the last test that passed has measured.</summary>
    public int HighPassMillihertz { get; private set; }

    public void Begin() => _count = 0;

    /// <summary>Takes samples of the square wave, without a gap. True once there are enough.</summary>
    public bool Take(int[] microvolts, int count)
    {
        int room = _microvolts.Length - _count;
        int taken = count < room ? count : room;
        System.Array.Copy(microvolts, 0, _microvolts, _count, taken);
        _count += taken;
        return taken == room;
    }

    public bool Passes()
    {
        int edge = EdgeSamples;
        while (edge < LatestEdge && Abs(_microvolts[edge] - _microvolts[edge - 1]) < EdgeSlopeMicrovolts)
        {
            edge++;
        }

        if (!IsStep(edge) || !IsStep(edge + HalfCycleSamples))
        {
            return false;
        }

        int millihertz = CornerMillihertz(Swing(edge + EarlyStretch), Swing(edge + LateStretch));
        if (millihertz is < LowestMillihertz or > HighestMillihertz)
        {
            return false;
        }

        HighPassMillihertz = millihertz;
        return true;
    }

    /// <summary>
    /// The swing decays as exp(-2π f t). With d = (early - late) / (early + late), π f t is artanh d, and the first two
    /// terms of its series are within 2 %.
    /// </summary>
    private static int CornerMillihertz(long early, long late)
    {
        if (late <= 0)
        {
            return 0;
        }

        long droopQ16 = ((early - late) << 16) / (early + late);
        long artanhQ16 = droopQ16 + ((droopQ16 * droopQ16 * droopQ16 / 3) >> 32);
        return (int)(((artanhQ16 * MillihertzPerDroop) + (1 << 15)) >> 16);
    }

    private static int Abs(int value) => value < 0 ? -value : value;

    private bool IsStep(int edge)
    {
        int step = Abs(_microvolts[edge + EdgeSamples] - _microvolts[edge - EdgeSamples]);
        return Abs(step - StepMicrovolts) <= StepToleranceMicrovolts;
    }

    /// <summary>A stretch less the same stretch of the next half cycle, which cancels the converter's offset.</summary>
    private int Swing(int start)
    {
        int sum = 0;
        for (int at = start; at < start + StretchSamples; at++)
        {
            sum += _microvolts[at] - _microvolts[at + HalfCycleSamples];
        }

        return Abs(sum);
    }
}

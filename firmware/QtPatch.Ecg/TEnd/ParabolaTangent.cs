namespace QtPatch.Ecg;

/// <summary>
/// Fits a parabola to the top of the T wave, and ends the wave where the tangent at 80 % of its height meets the
/// baseline (Özçakır 1998, 3.5), with the checks of 3.6 restated in microvolts and milliseconds.
/// </summary>
internal sealed class ParabolaTangent : TEndLocator
{
    // The fit runs from 50 ms before the peak to 60 ms after it, so x is centred one sample after the peak.
    private const int Half = 55 / Timebase.PeriodMs;
    private const int Points = (2 * Half) + 1;
    private const int SumX2 = Half * (Half + 1) * Points / 3;
    private const int SumX4 = SumX2 * ((3 * Half * (Half + 1)) - 1) / 5;
    private const long Determinant = (Points * SumX4) - (SumX2 * SumX2);

    private const int SmallestHeightMicrovolts = 129;
    private const int SmallestMeanMicrovolts = 78;
    private const int SmallestDropMicrovolts = 44;
    private const int SoonestEndFine = 20 * Timebase.Fine / Timebase.PeriodMs;

    public ParabolaTangent(TWave wave, IPacer pacer)
        : base(wave, pacer)
    {
    }

    public override int SamplesBeforePeak => Half;

    public override int SamplesAfterEnd => Half;

    public override QtStatus Locate(int peak, int steepest, Limb limb)
    {
        short[] heights = Wave.Heights;
        int middle = peak + 1, top = heights[peak];
        if (middle - Half < Wave.First - TWave.Reach || top < SmallestHeightMicrovolts)
        {
            return QtStatus.FlatT;
        }

        if (middle + Half > Wave.Last)
        {
            return Unfinished;
        }

        int sum = 0, sumX = 0, sumX2 = 0;
        for (int x = -Half; x <= Half; x++)
        {
            int height = heights[middle + x];
            sum += height;
            sumX += x * height;
            sumX2 += x * x * height;
        }

        // A spike has too little area, and a wave that does not drop on both sides has no top to fit.
        if (sum < SmallestMeanMicrovolts * Points || top - heights[middle - Half] < SmallestDropMicrovolts)
        {
            return QtStatus.FlatT;
        }

        return top - heights[middle + Half] < SmallestDropMicrovolts ? Unfinished : Intercept(middle, sum, sumX, sumX2);
    }

    private QtStatus Intercept(int middle, int sum, int sumX, int sumX2)
    {
        Pacer.Pace();

        // y = (c - a * x^2) / Determinant + b * x / SumX2. With heights under 2^15, a and c are under 2^35.
        long a = ((long)SumX2 * sum) - ((long)Points * sumX2);
        long c = ((long)SumX4 * sum) - ((long)SumX2 * sumX2);
        if (a <= 0 || c <= 0)
        {
            return QtStatus.FlatT;
        }

        long vertexFine = sumX * Determinant * (Timebase.Fine / 2) / (SumX2 * a);
        long rootSquaredFine = c * (Timebase.Fine * Timebase.Fine) / a;
        if (vertexFine is > Half * Timebase.Fine or < -Half * Timebase.Fine || rootSquaredFine > 1 << 29)
        {
            return QtStatus.FlatT;
        }

        // If the parabola meets the baseline r from its vertex, the tangent at 80 % does so at 3r / sqrt(5).
        int reachFine = Ints.Sqrt((int)(rootSquaredFine + (vertexFine * vertexFine))) * 1374 / 1024;
        return reachFine < SoonestEndFine
            ? QtStatus.FlatT
            : EndAt((middle << Timebase.FineBits) + (int)vertexFine + reachFine);
    }
}

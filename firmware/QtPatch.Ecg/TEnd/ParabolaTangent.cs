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

    private int _middle;
    private int _sum;
    private int _sumX;
    private int _sumX2;

    public override int SamplesBeforePeak => Half;

    public override int SamplesAfterEnd => Half;

    protected override int VisitsPerStep => 4;

    protected override int Start(TWave wave, TLandmarks landmarks)
    {
        _middle = landmarks.Peak + 1;
        _sum = _sumX = _sumX2 = 0;
        bool fits = _middle - Half >= wave.First - TWave.Reach;
        return fits && Heights[landmarks.Peak] >= SmallestHeightMicrovolts ? _middle - Half : Refuse(QtStatus.FlatT);
    }

    protected override int Visit(int i)
    {
        int x = i - _middle, height = Heights[i];
        _sum += height;
        _sumX += x * height;
        _sumX2 += x * x * height;
        if (x < Half)
        {
            return i + 1;
        }

        // A spike has too little area, and a wave that does not drop on both sides has no top to fit.
        int top = Heights[_middle - 1];
        return _sum < SmallestMeanMicrovolts * Points || top - Heights[_middle - Half] < SmallestDropMicrovolts
            ? Refuse(QtStatus.FlatT)
            : top - height < SmallestDropMicrovolts ? Refuse(QtStatus.TFusedWithP) : Intercept();
    }

    private int Intercept()
    {
        // y = (c - a * x^2) / Determinant + b * x / SumX2. With heights under 2^15, a and c are under 2^35.
        long a = ((long)SumX2 * _sum) - ((long)Points * _sumX2);
        long c = ((long)SumX4 * _sum) - ((long)SumX2 * _sumX2);
        if (a <= 0 || c <= 0)
        {
            return Refuse(QtStatus.FlatT);
        }

        long vertexFine = _sumX * Determinant * (Timebase.Fine / 2) / (SumX2 * a);
        long rootSquaredFine = c * (Timebase.Fine * Timebase.Fine) / a;
        if (vertexFine is > Half * Timebase.Fine or < -Half * Timebase.Fine || rootSquaredFine > 1 << 29)
        {
            return Refuse(QtStatus.FlatT);
        }

        // If the parabola meets the baseline r from its vertex, the tangent at 80 % does so at 3r / sqrt(5).
        int reachFine = Ints.Sqrt((int)(rootSquaredFine + (vertexFine * vertexFine))) * 1374 / 1024;
        return reachFine < SoonestEndFine
            ? Refuse(QtStatus.FlatT)
            : Found((_middle << Timebase.FineBits) + (int)vertexFine + reachFine);
    }
}

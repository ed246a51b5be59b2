namespace QtPatch.Ecg;

/// <summary>
/// The T wave ends where the line fitted to the 75 ms after its peak falls to 5 % of its height (Gowdar 2006, 3.2.4).
/// </summary>
internal sealed class LeastSquaresIntercept : TEndLocator
{
    private const int Span = 75 / Timebase.PeriodMs;
    private const int Points = Span + 1;
    private const int LevelParts = 20;

    // With x = 2 * offset - Span, the x sum to zero and their squares to this.
    private const int SquaresOfX = Points * ((Points * Points) - 1) / 3;

    private int _peak;
    private int _sum;
    private int _moment;

    public override int SamplesAfterEnd => Span;

    protected override int Start(TWave wave, TLandmarks landmarks)
    {
        _sum = _moment = 0;
        return _peak = landmarks.Peak;
    }

    protected override int Visit(int i)
    {
        _sum += Heights[i];
        _moment += ((2 * (i - _peak)) - Span) * Heights[i];
        if (i < _peak + Span)
        {
            return i + 1;
        }

        long aboveLevel = _sum - (Points * Heights[_peak] / LevelParts);
        if (_moment >= 0 || aboveLevel <= 0)
        {
            return Refuse(QtStatus.FlatT);
        }

        long fromMiddle = aboveLevel * (SquaresOfX * Timebase.Fine) / (2L * Points * -_moment);
        return fromMiddle > AveragedBeat.Capacity * Timebase.Fine
            ? Refuse(QtStatus.FlatT)
            : Found((((2 * _peak) + Span) * (Timebase.Fine / 2)) + (int)fromMiddle);
    }
}

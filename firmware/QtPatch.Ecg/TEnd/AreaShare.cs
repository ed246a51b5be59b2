namespace QtPatch.Ecg;

/// <summary>
/// The T wave ends where 90 % of its area has passed (Gowdar 2006, 2.1.5). The area runs from the QRS to where the
/// last limb stops falling or meets the baseline, and counts on both sides of the baseline.
/// </summary>
internal sealed class AreaShare : TEndLocator
{
    private const int RemainingParts = 10;

    private int _steepest;
    private int _last;
    private int _area;
    private int _remaining;

    public override int SamplesBeforePeak => AveragedBeat.Capacity;

    public override int SamplesAfterEnd => 40 / Timebase.PeriodMs;

    protected override int Start(TWave wave, TLandmarks landmarks)
    {
        _steepest = landmarks.Steepest;
        _last = wave.Last;
        _area = _remaining = 0;
        return wave.First;
    }

    protected override int Visit(int i)
    {
        int size = Ints.Abs(Heights[i]);
        if (_remaining == 0)
        {
            _area += size;
            if (i < _last && (i <= _steepest || (Heights[i] > 0 && Falls[i] > 0)))
            {
                return i + 1;
            }

            _remaining = _area / RemainingParts;
            return _remaining > 0 ? i : Refuse(QtStatus.FlatT);
        }

        // Going back now. A sample stands for the half period on each side of it.
        if (size >= _remaining)
        {
            return Found((i << Timebase.FineBits) + (Timebase.Fine / 2) - (_remaining * Timebase.Fine / size));
        }

        _remaining -= size;
        return i - 1;
    }
}

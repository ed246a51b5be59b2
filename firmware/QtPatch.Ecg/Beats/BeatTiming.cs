namespace QtPatch.Ecg;

/// <summary>What the recent RR intervals say: which beat is premature, and whether the rhythm is irregular.</summary>
internal sealed class BeatTiming
{
    /// <summary>A longer interval is a pause or a dropout, and is not given as RR.</summary>
    public const int LongestRrMs = 3000;

    /// <summary>160 bpm. A shorter cycle leaves no level stretch after the T wave.</summary>
    public const int ShortestMeasurableRrMs = 375;

    private const int Always = 256;
    private const int IrregularShare = Always * 45 / 100;

    // A beat is premature if its interval is under this share of the usual one.
    private const int PrematurePercent = 82;
    private const int PrematureIfIrregularPercent = 65;

    private int _lastRrMs = Measure.Absent;
    private int _likeRun;
    private int _unevenShare;

    /// <summary>The mean of about the last eight intervals.</summary>
    public int TypicalRrMs { get; private set; } = Measure.Absent;

    /// <summary>Whether, between like beats, nearly every second interval differs from the last by a tenth.</summary>
    public bool IsIrregular => _unevenShare > IrregularShare;

    public bool IsTooFast => TypicalRrMs is not Measure.Absent and < ShortestMeasurableRrMs;

    /// <summary>Early by both measures, so that a rate that stays high is not premature for long.</summary>
    public bool IsPremature(int rrMs)
    {
        int percent = IsIrregular ? PrematureIfIrregularPercent : PrematurePercent;
        return rrMs != Measure.Absent && _lastRrMs != Measure.Absent
            && rrMs * 100 < TypicalRrMs * percent && rrMs * 100 < _lastRrMs * percent;
    }

    public void Add(int rrMs, bool isLike)
    {
        _likeRun = isLike ? Ints.Min(_likeRun + 1, 3) : 0;
        if (rrMs != Measure.Absent)
        {
            TypicalRrMs = TypicalRrMs == Measure.Absent ? rrMs : TypicalRrMs + ((rrMs - TypicalRrMs) / 8);
            if (_likeRun == 3 && _lastRrMs != Measure.Absent)
            {
                bool uneven = Ints.Abs(rrMs - _lastRrMs) * 10 > TypicalRrMs;
                _unevenShare += ((uneven ? Always : 0) - _unevenShare) >> 4;
            }
        }

        _lastRrMs = rrMs;
    }
}

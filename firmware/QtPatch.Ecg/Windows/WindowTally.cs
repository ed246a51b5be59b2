namespace QtPatch.Ecg;

/// <summary>Counts what became of a window's beats, to give the reason when too few could be averaged.</summary>
internal sealed class WindowTally
{
    private int _noisyCount;
    private int _offBeatCount;
    private int _rrSumMs;
    private int _rrCount;

    public int BeatCount { get; private set; }

    public int MeanRrMs => _rrCount == 0 ? Measure.Absent : (_rrSumMs + (_rrCount / 2)) / _rrCount;

    /// <summary>Why the signal last broke off in this window; <see cref="QtStatus.Measured"/> if it did not.</summary>
    public QtStatus Break { get; set; }

    /// <param name="status">Why the beat was left out of the average, if it was.</param>
    public void Add(int rrMs, QtStatus status)
    {
        BeatCount++;
        _noisyCount += status == QtStatus.Noisy ? 1 : 0;
        _offBeatCount += status is QtStatus.Ectopic or QtStatus.BeforePremature ? 1 : 0;
        if (rrMs != Measure.Absent)
        {
            _rrSumMs += rrMs;
            _rrCount++;
        }
    }

    /// <summary>Why a window with this many beats in its average has no QT; else <see cref="QtStatus.Measured"/>.</summary>
    public QtStatus Judge(int averagedCount)
    {
        bool tooFew = averagedCount < BeatSum.FewestBeats || averagedCount * 5 < BeatCount;
        return tooFew && Break != QtStatus.Measured ? Break
            : BeatCount == 0 ? QtStatus.SmallQrs
            : tooFew && _noisyCount * 3 > BeatCount ? QtStatus.Noisy
            : MeanRrMs is not Measure.Absent and < Rhythm.ShortestMeasurableRrMs ? QtStatus.RateTooHigh
            : !tooFew ? QtStatus.Measured
            : _offBeatCount * 2 > BeatCount && BeatCount > 2 * BeatSum.FewestBeats ? QtStatus.IrregularRhythm
            : QtStatus.TooFewBeats;
    }

    public void Clear()
    {
        BeatCount = _noisyCount = _offBeatCount = _rrSumMs = _rrCount = 0;
        Break = QtStatus.Measured;
    }
}

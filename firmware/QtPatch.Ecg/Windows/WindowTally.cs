namespace QtPatch.Ecg;

/// <summary>Counts what became of a window's beats, to give the reason when too few could be averaged.</summary>
internal sealed class WindowTally
{
    private int _noisyCount;
    private int _offBeatCount;
    private int _rrSumMs;
    private int _rrCount;
    private QtStatus _outage;

    // Why the signal last broke off in this window, if it did.
    private QtStatus _break;

    public int BeatCount { get; private set; }

    public int MeanRrMs => _rrCount == 0 ? Measure.Absent : (_rrSumMs + (_rrCount / 2)) / _rrCount;

    public void NoteGap() => _break = _outage == QtStatus.Measured ? QtStatus.SamplesLost : _outage;

    /// <summary>Says why no lead can be used from now on; <see cref="QtStatus.Measured"/> once one can.</summary>
    public void SetOutage(QtStatus outage)
    {
        _outage = outage;
        _break = outage == QtStatus.Measured ? _break : outage;
    }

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

    /// <summary>
    /// Why a window with this many beats in its average has no QT; else <see cref="QtStatus.Measured"/>.
    /// </summary>
    public QtStatus Judge(int averagedCount)
    {
        bool tooFew = averagedCount < BeatSum.FewestBeats || averagedCount * 5 < BeatCount;
        return tooFew && _break != QtStatus.Measured ? _break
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
        _break = _outage;
    }
}

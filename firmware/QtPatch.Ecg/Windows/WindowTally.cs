namespace QtPatch.Ecg;

/// <summary>Counts what became of a window's beats, to give the reason when too few could be averaged.</summary>
internal sealed class WindowTally
{
    // An average of less than one beat in this many does not stand for the window.
    private const int FewestParts = 5;

    private int _noisyCount;
    private int _offBeatCount;
    private int _rrSumMs;
    private int _rrCount;
    private bool _isInOutage;
    private bool _hasBreak;
    private QtStatus _breakReason;

    // The rhythm alerts that are active, and those that have been at any time in this window.
    private Alerts _activeAlerts;
    private Alerts _windowAlerts;

    public bool IsVentricular => (_activeAlerts & Alerts.VentricularRhythm) != 0;

    public int BeatCount { get; private set; }

    public int MeanRrMs => _rrCount == 0 ? Measure.Absent : (_rrSumMs + (_rrCount / 2)) / _rrCount;

    public void FollowRhythmAlerts(Alerts active)
    {
        _activeAlerts = active;
        _windowAlerts |= active;
    }

    public void NoteGap()
    {
        _hasBreak = true;
        _breakReason = _isInOutage ? _breakReason : QtStatus.SamplesLost;
    }

    /// <summary>No lead can be used from now on.</summary>
    public void BeginOutage(QtStatus reason)
    {
        _isInOutage = _hasBreak = true;
        _breakReason = reason;
    }

    public void EndOutage() => _isInOutage = false;

    /// <param name="screening">Why the beat was unfit for the average, if it was.</param>
    public void Add(int rrMs, QtStatus screening)
    {
        BeatCount++;
        if (screening == QtStatus.SamplesLost && !_hasBreak)
        {
            NoteGap();
        }

        _noisyCount += screening == QtStatus.Noisy ? 1 : 0;
        _offBeatCount += screening is QtStatus.Ectopic or QtStatus.BeforePremature ? 1 : 0;
        if (rrMs != Measure.Absent)
        {
            _rrSumMs += rrMs;
            _rrCount++;
        }
    }

    /// <summary>Whether a window with this many beats in its average can be measured, or why not.</summary>
    public QtStatus Judge(int averagedCount)
    {
        if ((_windowAlerts & Alerts.VentricularRhythm) != 0)
        {
            return _isInOutage ? _breakReason : QtStatus.VentricularRhythm;
        }

        bool isTooFast = MeanRrMs is not Measure.Absent and < Rhythm.ShortestMeasurableRrMs;
        if (averagedCount >= BeatSum.FewestBeats && averagedCount * FewestParts >= BeatCount)
        {
            return isTooFast ? QtStatus.RateTooHigh : QtStatus.Measured;
        }

        if (_hasBreak)
        {
            return _breakReason;
        }

        if ((_windowAlerts & Alerts.Pause) != 0)
        {
            return QtStatus.Pause;
        }

        if (BeatCount == 0)
        {
            return QtStatus.SmallQrs;
        }

        if (_noisyCount * 3 > BeatCount)
        {
            return QtStatus.Noisy;
        }

        if (isTooFast)
        {
            return QtStatus.RateTooHigh;
        }

        bool isMostlyOffBeat = _offBeatCount * 2 > BeatCount && BeatCount > 2 * BeatSum.FewestBeats;
        return isMostlyOffBeat ? QtStatus.IrregularRhythm : QtStatus.TooFewBeats;
    }

    public void Clear()
    {
        BeatCount = _noisyCount = _offBeatCount = _rrSumMs = _rrCount = 0;
        _hasBreak = _isInOutage;
        _windowAlerts = _activeAlerts;
    }
}

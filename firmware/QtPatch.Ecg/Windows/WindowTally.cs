namespace QtPatch.Ecg;

/// <summary>Counts what became of a window's beats, to give the reason when too few could be averaged.</summary>
internal sealed class WindowTally
{
    // An average of less than one beat in this many does not stand for the window.
    private const int FewestParts = 5;
    private const int LeastKnownPercent = 55;
    private const int LeastUsualKnownPercent = 85;
    private const int LeastSteadyPercent = 40;
    private const int SteadyParts = 16;

    private readonly AlertBoard _board;
    private int _knownCount;
    private int _steadyCount;
    private int _noisyCount;
    private int _offBeatCount;
    private int _rrSumMs;
    private int _rrCount;
    private bool _isInOutage;
    private bool _hasBreak;
    private QtStatus _breakReason;

    // Those that have been active at any time in this window.
    private Alerts _windowAlerts;

    public WindowTally(AlertBoard board) => _board = board;

    public bool IsVentricular => (_board.Active & Alerts.VentricularRhythm) != 0;

    /// <summary>The heart is too fast for its beats to be found one by one, so it has no rate either.</summary>
    public bool IsFarTooFast { get; set; }

    public int BeatCount { get; private set; }

    /// <summary>Whether the beats keep no steady interval, and more than a few have a shape of their own.</summary>
    public bool IsRagged =>
        _steadyCount * 100 < BeatCount * LeastSteadyPercent && _knownCount * 100 < BeatCount * LeastUsualKnownPercent;

    /// <summary>A heart repeats its shape, or at least its interval. Beats that do neither may all be noise.</summary>
    public bool MayBeNoise => IsRagged && _knownCount * 100 < BeatCount * LeastKnownPercent;

    public int MeanRrMs => _rrCount == 0 ? Measure.Absent : (_rrSumMs + (_rrCount / 2)) / _rrCount;

    public void FollowRhythmAlerts(Alerts active) => _windowAlerts |= active;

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
    public void Add(Complex complex, QtStatus screening)
    {
        int rrMs = complex.RrMs;
        _knownCount += complex.IsKnown ? 1 : 0;
        BeatCount++;
        if (screening == QtStatus.SamplesLost && !_hasBreak)
        {
            NoteGap();
        }

        _noisyCount += screening == QtStatus.Noisy ? 1 : 0;
        _offBeatCount += screening is QtStatus.Ectopic or QtStatus.BeforePremature ? 1 : 0;
        if (rrMs != Measure.Absent)
        {
            _steadyCount += Ints.Abs(rrMs - complex.UsualRrMs) * SteadyParts < rrMs ? 1 : 0;
            _rrSumMs += rrMs;
            _rrCount++;
        }
    }

    public bool AreEnough(int averagedCount) =>
        averagedCount >= BeatSum.FewestBeats && averagedCount * FewestParts >= BeatCount;

    /// <summary>Whether a window with this many beats in its average can be measured, or why not.</summary>
    public QtStatus Judge(int averagedCount)
    {
        if ((_windowAlerts & Alerts.VentricularRhythm) != 0)
        {
            return _isInOutage ? _breakReason : QtStatus.VentricularRhythm;
        }

        if (IsFarTooFast)
        {
            return QtStatus.RateTooHigh;
        }

        bool isTooFast = MeanRrMs is not Measure.Absent and < BeatTiming.ShortestMeasurableRrMs;
        if (AreEnough(averagedCount) && !MayBeNoise)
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

        if (MayBeNoise || _noisyCount * 3 > BeatCount)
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

    /// <summary>Whether the beats of a window with this status can be trusted to be a heart's.</summary>
    public bool HasRate(QtStatus status) => status switch
    {
        QtStatus.NoEcg => false,
        QtStatus.RateTooHigh => !IsFarTooFast,
        QtStatus.Noisy or QtStatus.TooFewBeats => !IsRagged && _knownCount * FewestParts >= BeatCount,
        QtStatus.Pause => !MayBeNoise,
        _ => true,
    };

    public void Clear()
    {
        BeatCount = _knownCount = _steadyCount = _noisyCount = _offBeatCount = _rrSumMs = _rrCount = 0;
        _hasBreak = _isInOutage;
        _windowAlerts = _board.Active;
    }
}

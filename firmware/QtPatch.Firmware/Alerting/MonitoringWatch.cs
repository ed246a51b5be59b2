using System;
using QtPatch.Ecg;
using QtPatch.Protocol;

namespace QtPatch.Firmware;

/// <summary>
/// The rule for <see cref="Alerts.NotMeasuring"/>: whatever the other rules have been unable to judge for long, the
/// wearer is told of. Only time awake counts.
/// </summary>
internal sealed class MonitoringWatch
{
    /// <summary>How often <see cref="Judge"/> is called.</summary>
    public const int StepMs = 5000;

    // A verdict that is older than this has been followed by one that was unknown, or by none.
    private const int RhythmFreshMs = 4000;
    private const int QtFreshMs = QtWindow.FullDurationMs + 5000;

    private const int RhythmPatienceMs = 55_000;
    private const int BaselinePatienceMs = 25 * 60_000;
    private const int EndAfterMs = 30_000;

    /// <summary>A status has five bits on the link.</summary>
    private const int StatusCount = 32;

    private readonly AlertBoard _board;
    private readonly PatchSettings _settings;
    private readonly StatusRecord _status;
    private readonly Evidence _rhythmChange = new();
    private readonly Evidence _qtInDoubt = new();
    private readonly Evidence _recovery = new();
    private readonly int[] _stepsByReason = new int[StatusCount];
    private bool _isRhythmLost;
    private int _rhythmLosses;
    private QtStatus _mainReason;
    private int _doubtLastedMs;
    private int _unreadMs;
    private long _baselineWantedSinceMs;

    public MonitoringWatch(AlertBoard board, PatchSettings settings, StatusRecord status, long startTimeMs)
    {
        _board = board;
        _settings = settings;
        _status = status;
        StartAt(startTimeMs);
    }

    /// <summary>Why the alert last started.</summary>
    public QtStatus Reason { get; private set; }

    private int PatienceMs => _settings.NotMeasuringMinutes * 60_000;

    public void StartAt(long nowMs)
    {
        _baselineWantedSinceMs = nowMs;
        Forget();
    }

    /// <summary>Returns whether the alert has just started or ended.</summary>
    public bool Judge(long nowMs)
    {
        bool isRhythmWatched = nowMs - _board.RhythmJudgedAtMs <= RhythmFreshMs;
        bool isQtWatched = nowMs - _board.QtJudgedAtMs <= QtFreshMs;
        bool isBaselineOverdue = IsBaselineOverdue(nowMs);
        FollowRhythm(isRhythmWatched, nowMs);
        if (_board.IsActive(Alerts.NotMeasuring))
        {
            _board.Follow(Alerts.NotMeasuring, _rhythmLosses);
            Verdict verdict = ForIf(!isRhythmWatched || !isQtWatched || isBaselineOverdue);
            bool hasEnded = _board.Weigh(Alerts.NotMeasuring, _recovery, verdict, StepMs, EndAfterMs, nowMs);
            if (hasEnded)
            {
                Forget();
            }

            return hasEnded;
        }

        if (_isRhythmLost)
        {
            // Contact that only flickers leaves the windows with another status.
            bool isOtherCause = _status.Signal
                is QtStatus.OverRange or QtStatus.SamplesLost or QtStatus.SmallQrs or QtStatus.Noisy or QtStatus.NoEcg;
            return Start(isOtherCause ? _status.Signal : QtStatus.LeadsOff);
        }

        if (HasQtBeenUnwatchedTooLong(isQtWatched, nowMs))
        {
            return Start(_mainReason);
        }

        _board.SetBuilding(Alerts.NotMeasuring, _rhythmChange.Ms + _qtInDoubt.Ms > 0);
        return isBaselineOverdue && isQtWatched && Start(QtStatus.NoBaseline);
    }

    private static Verdict ForIf(bool holds) => holds ? Verdict.For : Verdict.Against;

    /// <summary>The rhythm is lost once it has mostly gone unjudged, and found again in the same way.</summary>
    private void FollowRhythm(bool isWatched, long nowMs)
    {
        if (_rhythmChange.Add(ForIf(isWatched == _isRhythmLost), StepMs, RhythmPatienceMs, nowMs))
        {
            _rhythmChange.Clear();
            _isRhythmLost = !isWatched;
            _rhythmLosses += _isRhythmLost ? 1 : 0;
        }
    }

    private bool IsBaselineOverdue(long nowMs)
    {
        if (_status.BaselineQtcMs != Measure.Absent)
        {
            _baselineWantedSinceMs = nowMs;
        }

        return nowMs - _baselineWantedSinceMs >= BaselinePatienceMs + (_settings.Ecg.BaselineSeconds * 1000);
    }

    /// <summary>
    /// Too long is the setting's time without so much as a bound, or twice that in which a long QT could mostly not be
    /// ruled out. Such a spell lasts until the good windows have outweighed the others.
    /// </summary>
    private bool HasQtBeenUnwatchedTooLong(bool isQtWatched, long nowMs)
    {
        _qtInDoubt.Add(ForIf(!isQtWatched), StepMs, 2 * PatienceMs, nowMs);
        if (_qtInDoubt.Ms == 0)
        {
            EndDoubt();
            return false;
        }

        _doubtLastedMs += StepMs;
        _unreadMs = nowMs - _board.QtReadAtMs <= QtFreshMs ? 0 : _unreadMs + StepMs;
        if (isQtWatched)
        {
            return false;
        }

        CountReason(_status.Signal);
        return _unreadMs + QtFreshMs >= PatienceMs || _doubtLastedMs >= 2 * PatienceMs;
    }

    private void CountReason(QtStatus reason)
    {
        if (reason != QtStatus.Measured && ++_stepsByReason[(int)reason] > _stepsByReason[(int)_mainReason])
        {
            _mainReason = reason;
        }
    }

    private bool Start(QtStatus reason)
    {
        Reason = reason == QtStatus.Measured ? QtStatus.TEndInDoubt : reason;
        return _board.Set(Alerts.NotMeasuring, true);
    }

    private void Forget()
    {
        _isRhythmLost = false;
        _rhythmChange.Clear();
        _qtInDoubt.Clear();
        _recovery.Clear();
        EndDoubt();
    }

    private void EndDoubt()
    {
        if (_doubtLastedMs != 0)
        {
            _doubtLastedMs = _unreadMs = 0;
            _mainReason = QtStatus.Measured;
            Array.Clear(_stepsByReason, 0, StatusCount);
        }
    }
}

using System;
using QtPatch.Ecg;

namespace QtPatch.Firmware;

/// <summary>Knows for how long the patch has had neither a QTc nor a bound on it, and the main reason.</summary>
internal sealed class MeasuringWatch
{
    /// <summary>A status has five bits on the link.</summary>
    private const int StatusCount = 32;

    /// <summary>A patch that has slept through most of the limit gets this long to find a QTc.</summary>
    private const int LeastTrySeconds = 90;

    private readonly int[] _secondsByReason = new int[StatusCount];
    private long _measuredAtMs;
    private int _triedSeconds;
    private bool _hasNewValue;

    public QtStatus MainReason { get; private set; }

    public void Add(QtWindow window)
    {
        if (window.QtcMs != Measure.Absent || window.QtcAtLeastMs != Measure.Absent)
        {
            StartAt(window.StartMs + window.DurationMs);
            _hasNewValue = true;
        }
    }

    /// <summary>Once a second while awake. Returns whether a window has given a value since the last call.</summary>
    /// <param name="reason">Why there is no QTc at this moment.</param>
    public bool Tick(QtStatus reason)
    {
        if (_hasNewValue)
        {
            _hasNewValue = false;
            return true;
        }

        _triedSeconds++;
        if (reason != QtStatus.Measured)
        {
            _secondsByReason[(int)reason]++;
            MainReason = _secondsByReason[(int)reason] > _secondsByReason[(int)MainReason] ? reason : MainReason;
        }

        return false;
    }

    public bool IsOverdue(long nowMs, int limitMinutes) =>
        _triedSeconds >= LeastTrySeconds && nowMs - _measuredAtMs >= limitMinutes * 60_000;

    public void StartAt(long nowMs)
    {
        _measuredAtMs = nowMs;
        _triedSeconds = 0;
        _hasNewValue = false;
        MainReason = QtStatus.Starting;
        Array.Clear(_secondsByReason, 0, StatusCount);
    }
}

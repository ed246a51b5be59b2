namespace QtPatch.Ecg;

/// <summary>
/// Averages the QT and RR of the windows from which a baseline is learnt. It takes only steady, plausible ones, since
/// a baseline that is too short would raise a false alert for as long as the patch is worn.
/// </summary>
internal sealed class BaselineLearner
{
    // A shorter QTc is far likelier to be a wrong wave than a true one.
    private const int ShortestQtcMs = 340;
    private const int LargestStepMs = 25;

    // After a sleep, a drug may have begun to act. So a minute from before it is better than five from both sides.
    private const int SleepMs = 5 * 60_000;
    private const int EnoughBeforeSleepMs = 60_000;

    private long _qtSum;
    private long _rrSum;
    private int _learntMs;
    private int _lastQtcMs = Measure.Absent;

    public BaselineLearner(int leadCount) => Beat = new AveragedBeat(leadCount);

    /// <summary>The averaged beat of the last window that was taken.</summary>
    public AveragedBeat Beat { get; }

    public int QtMs => (int)((_qtSum + (_learntMs / 2)) / _learntMs);

    public int RrMs => (int)((_rrSum + (_learntMs / 2)) / _learntMs);

    public bool HasLearnt(int seconds) => _learntMs > 0 && _learntMs >= seconds * 1000;

    /// <param name="sinceLastWindowMs">The time in which there was no window at all, measured or not.</param>
    public bool MustEndBefore(long sinceLastWindowMs) =>
        sinceLastWindowMs > SleepMs && _learntMs >= EnoughBeforeSleepMs;

    /// <summary>Offers it a measured window.</summary>
    public void Add(QtWindow window, AveragedBeat? average, IPacer pacer)
    {
        bool isSteady = _lastQtcMs == Measure.Absent || Ints.Abs(window.QtcMs - _lastQtcMs) <= LargestStepMs;
        _lastQtcMs = window.QtcMs;
        if (!isSteady || window.QtcMs < ShortestQtcMs)
        {
            return;
        }

        _qtSum += (long)window.QtMs * window.DurationMs;
        _rrSum += (long)window.SmoothedRrMs * window.DurationMs;
        _learntMs += window.DurationMs;
        if (average != null)
        {
            pacer.Pace();
            Beat.CopyFrom(average);
            pacer.Pace();
        }
    }

    public void Clear()
    {
        _qtSum = _rrSum = _learntMs = 0;
        _lastQtcMs = Measure.Absent;
        Beat.Length = 0;
    }
}

namespace QtPatch.Ecg;

/// <summary>
/// The RR that QT has adapted to: a mean over elapsed time with a time constant of 60 s. Correcting with the last
/// interval instead would show a long QT whenever the wearer climbs stairs.
/// </summary>
internal sealed class RrSmoother
{
    private const int TimeConstantMs = 60_000;

    // In 1/128 ms: an RR of 3 s, times a weight of 3 s, stays under 2^31.
    private const int FractionBits = 7;

    private int _mean;
    private int _weightMs;
    private long _lastTimeMs;

    public int RrMs => _weightMs == 0 ? Measure.Absent : (_mean + (1 << (FractionBits - 1))) >> FractionBits;

    /// <param name="timeMs">The end of the interval.</param>
    /// <param name="rrMs">At most <see cref="BeatTiming.LongestRrMs"/>.</param>
    public void Add(long timeMs, int rrMs)
    {
        // Time that was not seen wears down what was known, and the first minute is a plain mean.
        long unseenMs = timeMs - _lastTimeMs - rrMs;
        int knownMs = _weightMs;
        if (unseenMs > 0)
        {
            knownMs = unseenMs < knownMs ? knownMs - (int)unseenMs : 0;
        }

        _weightMs = Ints.Min(knownMs + rrMs, TimeConstantMs);
        _mean += ((rrMs << FractionBits) - _mean) * rrMs / _weightMs;
        _lastTimeMs = timeMs;
    }

    public void CopyFrom(RrSmoother source)
    {
        _mean = source._mean;
        _weightMs = source._weightMs;
        _lastTimeMs = source._lastTimeMs;
    }
}

namespace QtPatch.Ecg;

/// <summary>
/// Follows what comes after a pause has been raised. Muscle noise and a rescuer's hands bend the trace too. So in noise
/// only a steady run of the wearer's own beats shows that the heart is back, and on a calm trace any beats do.
/// </summary>
internal sealed class Recovery
{
    // So that a run of pauses, with single beats between them, is one alert.
    private const int EndAfterMs = 8000;
    private const int LongestCountedMs = 4000;
    private const int SteadyParts = 5;

    private readonly Evidence _beating = new();
    private long _lastBeatMs;
    private long _lastComplexMs;
    private int _lastIntervalMs;
    private long _backSinceMs;
    private bool _wasOwn;

    public bool IsComplete => _beating.Ms >= EndAfterMs;

    /// <summary>From R to R. Absent if the pause began before the chain did.</summary>
    public int LongestPauseMs { get; private set; } = Measure.Absent;

    /// <summary>The classifier takes any shape that keeps coming for the usual one, even that of noise.</summary>
    public bool IsShapeInDoubt { get; set; }

    public void Begin(long lastBeatMs, int silentMs)
    {
        Forget();
        _lastBeatMs = _lastComplexMs = lastBeatMs;
        LongestPauseMs = silentMs;
    }

    public void Forget()
    {
        _beating.Clear();
        IsShapeInDoubt = false;
        LongestPauseMs = Measure.Absent;
    }

    public void NoteSilence() => _beating.Clear();

    /// <summary>Takes a complex that is large enough to be a beat.</summary>
    /// <param name="standsOut">Whether the trace has rested between its complexes.</param>
    public void Add(Complex complex, bool hasNoise, bool standsOut)
    {
        long timeMs = complex.TimeMs;
        bool endsSilence = timeMs - _lastComplexMs > LongestCountedMs;
        int intervalMs = endsSilence ? 0 : (int)(timeMs - _lastComplexMs);
        bool isOwn = complex.IsLike && complex.IsKnown && !IsShapeInDoubt;
        bool isSteady = Ints.Abs(intervalMs - _lastIntervalMs) * SteadyParts < intervalMs;
        bool isBeat = hasNoise ? isOwn && _wasOwn && isSteady : isOwn || (standsOut && complex.IsKnown);
        if (isBeat)
        {
            _beating.Add(Verdict.For, intervalMs, EndAfterMs, timeMs);
        }
        else if (hasNoise)
        {
            _beating.Add(Verdict.Against, IsShapeInDoubt ? EndAfterMs : intervalMs, EndAfterMs, timeMs);
        }

        // The first beats back are often of no known shape. Those that follow soon show that they were beats.
        if (endsSilence || (!isBeat && _beating.Ms == 0 && timeMs - _backSinceMs > EndAfterMs))
        {
            _backSinceMs = timeMs;
        }

        if (isBeat && (!IsShapeInDoubt || IsComplete))
        {
            NoteBeatAt(_backSinceMs);
            _lastBeatMs = timeMs;
        }

        _lastComplexMs = timeMs;
        _lastIntervalMs = intervalMs;
        _wasOwn = isOwn;
    }

    /// <summary>The heart was beating again at this time.</summary>
    public void NoteBeatAt(long timeMs)
    {
        if (LongestPauseMs != Measure.Absent && timeMs - _lastBeatMs > LongestPauseMs)
        {
            LongestPauseMs = (int)(timeMs - _lastBeatMs);
        }
    }
}

namespace QtPatch.Ecg;

/// <summary>When a fast rhythm itself began and was last seen. Its alert starts later, and ends later.</summary>
internal sealed class Run
{
    private long _onsetMs;
    private bool _hasOnset;

    /// <summary>Absent if it began before the chain did.</summary>
    public int LengthMs { get; private set; } = Measure.Absent;

    public int RateBpm { get; private set; } = Measure.Absent;

    /// <summary>Takes a piece of the run.</summary>
    public void Add(bool isFirst, long fromMs, long toMs, int rateBpm)
    {
        if (isFirst)
        {
            _onsetMs = fromMs;
            _hasOnset = true;
        }

        LengthMs = _hasOnset ? (int)(toMs - _onsetMs) : Measure.Absent;
        RateBpm = rateBpm;
    }

    public void Forget()
    {
        _hasOnset = false;
        LengthMs = Measure.Absent;
    }
}

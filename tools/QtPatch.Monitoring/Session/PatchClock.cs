using QtPatch.Client;

namespace QtPatch.Monitoring;

/// <summary>Tells ages by the patch's own time where it can, since anybody may set a phone's clock.</summary>
internal sealed class PatchClock
{
    private readonly TimeProvider _time;
    private readonly bool _neverGoesBack;
    private PatchStatus? _status;
    private long _heardAt;
    private long _heardUtcMs;

    /// <summary>How far the history's times run ahead of a clock that has gone back, if that is not followed.</summary>
    private long _aheadMs;

    public PatchClock(SessionSetup setup)
    {
        (_time, _neverGoesBack) = (setup.Time, setup.IsUnattended);
        KeepAfter(setup.History.Windows.Latest?.StartMs ?? 0);
    }

    /// <summary>UTC, since 1970.</summary>
    public long NowMs => _time.GetUtcNow().ToUnixTimeMilliseconds() + _aheadMs;

    /// <summary>Since the last status; null if there has been none.</summary>
    public long? SilenceMs => _status is null ? null : (long)_time.GetElapsedTime(_heardAt).TotalMilliseconds;

    /// <summary>
    /// The same by whichever clock has run further, since a sleeping phone may stop its timers. Old news must never
    /// pass for new, so this is for the age of a reading.
    /// </summary>
    public long? LongestSilenceMs => SilenceMs is long silenceMs ? Math.Max(silenceMs, NowMs - _heardUtcMs) : null;

    public void Hear(PatchStatus status)
    {
        (_status, _heardAt) = (status, _time.GetTimestamp());
        KeepAfter(status.Utc.ToUnixTimeMilliseconds());
        _heardUtcMs = NowMs;
    }

    public long AgeMsOf(DiaryEntry entry) => AgeMsOf(entry.Moment) ?? NowMs - entry.TimeMs;

    /// <summary>Null unless it lies in the recording that was last heard.</summary>
    public long? AgeMsOf(PatchMoment? moment) =>
        moment?.RecordingId == _status?.RecordingId ? _status?.TimeMs + SilenceMs - moment?.DeviceMs : null;

    private void KeepAfter(long utcMs)
    {
        if (_neverGoesBack)
        {
            _aheadMs = Math.Max(0, utcMs - _time.GetUtcNow().ToUnixTimeMilliseconds());
        }
    }
}

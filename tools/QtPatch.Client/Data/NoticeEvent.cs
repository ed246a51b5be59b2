using QtPatch.Hal;
using QtPatch.Protocol;

namespace QtPatch.Client;

/// <summary>
/// A restart, a stop, a change of baseline or a quieted warning. It is identified and timed like an
/// <see cref="AlertEvent"/>. Show a kind that you do not know as such, or skip it.
/// </summary>
public sealed record NoticeEvent(uint RecordingId, uint Sequence, DateTimeOffset? Utc, long TimeMs, NoticeKind Kind)
{
    /// <summary>For <see cref="NoticeKind.Restarted"/>.</summary>
    public ResetCause ResetCause { get; init; }

    /// <summary>Just after this event.</summary>
    public int? BaselineQtcMs { get; init; }

    /// <summary>The baseline that was replaced; for a hidden rise, the one from which it started.</summary>
    public int? PreviousBaselineQtcMs { get; init; }
}

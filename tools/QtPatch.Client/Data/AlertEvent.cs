using QtPatch.Ecg;

namespace QtPatch.Client;

/// <summary>
/// An alert started or ended, perhaps long ago. <see cref="PatchStatus.ActiveAlerts"/> says what holds now.
/// </summary>
/// <param name="RecordingId">Where it happened. With the sequence number it identifies the event.</param>
/// <param name="Utc">Null if it happened before a restart, at a time when no phone had set the patch's clock.</param>
/// <param name="ActiveAlerts">Just after this event.</param>
public sealed record AlertEvent(
    uint RecordingId, uint Sequence, DateTimeOffset? Utc, AlertChange Change, Alerts ActiveAlerts);

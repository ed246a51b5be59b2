namespace QtPatch.Client;

/// <summary>
/// The patch has restarted or been erased. Beats and windows that had not arrived are gone. After a restart its alerts
/// still come, and <see cref="PatchClient.ReadTrendAsync"/> fills the gap.
/// </summary>
public sealed record Restart(uint PreviousRecordingId, uint RecordingId);
